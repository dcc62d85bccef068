package org.mcxloc.procedures.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Report;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;

/** A report from a client (TS 24.379 13.2.4.1). */
final class Reports {
    private final Context context;
    private final Identities identities;
    private final Refreshes refreshes;
    private final AreaNotices notices;
    private final Configurations configurations;

    Reports(
            Context context,
            Identities identities,
            Refreshes refreshes,
            AreaNotices notices,
            Configurations configurations) {
        this.context = context;
        this.identities = identities;
        this.refreshes = refreshes;
        this.notices = notices;
        this.configurations = configurations;
    }

    /** The report as it is kept. A time that is missing or lies in the future counts as now. */
    static Sighting sighting(User user, Report report, Instant now) {
        Instant measured = report.location().timestamp().filter(now::isAfter).orElse(now);
        return new Sighting(user, report.emergency(), report.location().withTimestamp(measured));
    }

    /** The report is the sender's own, whomever its body names. */
    CompletionStage<Accepted> accept(Sender.Client client, Report report) {
        Instant now = context.now();
        Sighting sighting = sighting(client.user(), report, now);
        // Neither a report that lay in a buffer nor one device's old fix ends the wait for a fresh one.
        Duration age = Duration.between(sighting.time(), now);
        boolean releases = age.compareTo(context.server().maxWait()) <= 0
                || (report.reportId().isPresent()
                        && age.compareTo(context.server().maxAge()) <= 0);
        Optional<Impu> boundTo = client.standing()
                ? Optional.empty()
                : Optional.of(client.device().impu());
        return context.policies()
                .permitsReport(client.user(), report.emergency())
                .thenCompose(ruling -> {
                    if (!ruling.granted()) {
                        context.audit().granted(Audit.Matter.of(client.user().id(), "report", client.user()), ruling);
                        throw new RefusedException(
                                Refusal.MAY_NOT_REPORT, Optional.of(client.service()), ruling.reason());
                    }
                    return context.stores().call("record", store -> store.record(sighting, boundTo, releases));
                })
                .thenCompose(outcome -> {
                    LocationStore.Recorded recorded = outcome.orElseThrow(() -> identities.unknown(
                            client.service(), client.device().impu().uri()));
                    Accepted accepted = new Accepted(() -> use(client.device(), report, recorded, releases));
                    // The report is stored, so it gets its 200 even if its route cannot be.
                    return identities
                            .remember(recorded.snapshot(), client.device())
                            .handle((noted, failure) -> accepted);
                });
    }

    private void use(Device device, Report report, LocationStore.Recorded recorded, boolean releases) {
        Snapshot snapshot = recorded.snapshot();
        refreshes.reported(snapshot.user(), recorded.released());
        if (report.reportId().isPresent()
                && !(releases && recorded.latest())
                && identities.devices(snapshot.user(), snapshot.state()).size() == 1) {
            refreshes.answered(snapshot.user());
        }
        notices.check(snapshot, device, recorded.latest() ? report.location().point() : Optional.empty());
        configurations.resendIfDue(snapshot, device);
    }
}
