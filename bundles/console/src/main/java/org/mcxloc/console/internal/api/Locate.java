package org.mcxloc.console.internal.api;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.authorization.Decision;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.model.McId;
import org.mcxloc.model.User;

/** {@code POST /api/v1/locate}: asks a user's radios for a report now. The report arrives as an event. */
final class Locate {
    private Locate() {}

    static void serve(Call call) throws IOException {
        List<CompletionStage<Integer>> asked = new ArrayList<>();
        Duration patience =
                Collections.min(List.of(call.backend().settings().server().maxWait(), Duration.ofSeconds(10)));
        for (User user : call.users(List.of(call.query().required("user", McId::new)))) {
            Decision decision = call.sight().of(call.backend().read(user));
            if (decision.granted()) {
                call.trail().before(Optional.of(user), Outcome.DONE, decision.reason());
                asked.add(call.backend().operations.get().ask(user));
            } else {
                call.trail().note(Optional.of(user), Outcome.REFUSED, decision.reason());
            }
        }
        if (asked.isEmpty()) {
            throw new Problem(404, "No such user shares a location with you.");
        }
        long deadline = System.nanoTime() + patience.toNanos();
        int accepted = asked.stream()
                .mapToInt(devices -> Backend.awaitUntil(deadline, devices, "the server", () -> 0))
                .sum();
        call.exchange().send(202, Json.TYPE, Json.object(json -> json.writeNumberField("accepted", accepted)));
    }
}
