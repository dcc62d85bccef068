package org.mcxloc.console.internal;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.console.internal.backend.Backend;
import org.mcxloc.console.internal.http.Exchange;
import org.mcxloc.console.internal.http.Json;
import org.mcxloc.console.internal.http.Problem;
import org.mcxloc.settings.Home;

/** {@code /health}: ready or not, and why. It needs no token, so it names no user. */
final class Health {
    /** A refused edit starts with its file. The rest of the message may quote a user. */
    private static final Pattern FILE = Pattern.compile("^([\\w.-]+)[,:]");

    private final Backend backend;

    Health(Backend backend) {
        this.backend = backend;
    }

    void serve(Exchange exchange) throws IOException {
        List<String> reasons = backend.troubles();
        List<String> warnings = backend.home.find().map(Home::refusedEdits).orElse(List.of()).stream()
                .map(Health::withoutContent)
                .distinct()
                .toList();
        Json.Content members = json -> {
            json.writeBooleanField("ready", reasons.isEmpty());
            Json.strings(json, "reasons", reasons);
            Json.strings(json, "warnings", warnings);
        };
        if (reasons.isEmpty()) {
            exchange.send(200, Json.TYPE, Json.object(members));
        } else {
            Problem problem = Problem.unavailable("Not ready: " + String.join("; ", reasons) + ".");
            problem.headers().forEach(exchange::header);
            exchange.send(problem.status(), Problem.TYPE, problem.document(members));
        }
    }

    private static String withoutContent(String refusedEdit) {
        Matcher file = FILE.matcher(refusedEdit);
        return "an edit to " + (file.find() ? file.group(1) : "a file in etc/") + " stands refused";
    }
}
