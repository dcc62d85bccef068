package org.mcxloc.procedures.port;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.store.Device;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The procedures, as a transport calls them. No call blocks. A stage fails with {@link RefusedException} for a refusal;
 * any other failure means that the server cannot serve just now.
 */
@ProviderType
public interface ParticipatingFunction {
    /** Why the server cannot serve; empty when it can, if only some of its users. */
    List<String> outages();

    /**
     * Finds who sent a message, and does the work as that sender. Should the work be refused for a user whom the device
     * turns out to have left, it is done once more for the device's present user.
     */
    <R> CompletionStage<R> asSender(McService service, Origin origin, Function<Sender, CompletionStage<R>> work);

    /** Takes a report from a client (TS 24.379 13.2.4.1) or a partner (13.2.4.2). */
    CompletionStage<Accepted> report(Sender sender, Report report);

    /** Takes a request from a client (13.2.3.2) or a partner (13.2.3.3). */
    CompletionStage<Accepted> request(Sender sender, Order<Request> order);

    /** Takes a configuration for other users from a client (13.2.2A) or a partner (13.2.2B). */
    CompletionStage<Accepted> configure(Sender sender, Order<Configuration> order);

    /** Takes a third-party registration (7.3.2). With no credentials it extends what is bound; with no lifetime it unbinds. */
    CompletionStage<Accepted> register(Device device, List<Credentials> credentials, Duration lifetime);

    /** Takes a first publication (7.3.3). */
    CompletionStage<Published> publish(Device device, Credentials credentials, Duration lifetime);

    /** Refreshes a publication, with new credentials if there are any, or with no lifetime removes it (RFC 3903 6). */
    CompletionStage<Published> republish(
            List<Device> asserted, String entityTag, Optional<Credentials> credentials, Duration lifetime);

    /** Puts a refusal that the transport decided into the audit log, and returns it to be thrown. */
    RefusedException refuse(Optional<McService> service, String actor, String action, Refusal refusal, String reason);
}
