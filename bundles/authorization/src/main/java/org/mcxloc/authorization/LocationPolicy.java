package org.mcxloc.authorization;

import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Decides who may do what. Register it as a service with the property {@link #NAME}; it is in force while the setting
 * {@code policy} holds that name.
 *
 * <p>It is called from several threads at once and may block for a short time. A call that throws, returns null or
 * overruns {@code policyTimeoutMillis} grants nothing.
 */
@ConsumerType
public interface LocationPolicy {
    /** The service property that holds the policy's name. */
    String NAME = "mcxloc.policy";

    /**
     * A service property. {@code true} promises that no call ever blocks, so the server may call on its own threads,
     * with no time limit.
     */
    String NON_BLOCKING = "mcxloc.policy.nonBlocking";

    /** Whether a user of this system, whose identity is established, has the right. */
    Decision permits(User user, Right right);

    /**
     * Whether the target's location may go to the requester, who may be a partner's user. A refusal puts nothing on the
     * wire. It is asked again before a delayed answer goes out.
     */
    Decision shares(Target target, McId requester);

    /** Whether the requester may change how the target reports. A refusal puts nothing on the wire. */
    default Decision acceptsConfiguration(Target target, McId requester) {
        return shares(target, requester);
    }
}
