package org.mcxloc.policy.emergency.internal;

import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.Target;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Narrows the {@code directory} policy: a target consents only while its latest report is an emergency. */
@Component(property = {LocationPolicy.NAME + "=emergency-only", LocationPolicy.NON_BLOCKING + ":Boolean=true"})
public final class EmergencyOnlyPolicy implements LocationPolicy {
    /** This policy's promise never to block holds only if the one that it asks makes it too. */
    private static final String DIRECTORY = "(&(" + NAME + "=directory)(" + NON_BLOCKING + "=true))";

    private final LocationPolicy directory;

    /** Takes the policy to narrow. */
    @Activate
    public EmergencyOnlyPolicy(@Reference(target = DIRECTORY) LocationPolicy directory) {
        this.directory = directory;
    }

    @Override
    public Decision permits(User user, Right right) {
        return directory.permits(user, right);
    }

    @Override
    public Decision shares(Target target, McId requester) {
        return narrowed(directory.shares(target, requester), target);
    }

    @Override
    public Decision acceptsConfiguration(Target target, McId requester) {
        return narrowed(directory.acceptsConfiguration(target, requester), target);
    }

    private static Decision narrowed(Decision usual, Target target) {
        if (!usual.granted()) {
            return usual;
        }
        return target.inEmergency()
                ? Decision.grant("the target is in an emergency, and " + usual.reason())
                : Decision.deny("the target's latest report is not an emergency");
    }
}
