package org.mcxloc.cli.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.model.McService;

/** What is said of one body, in words for a reader and as JSON for a program. */
final class Explanation {
    private static final int LABEL_WIDTH = 22;

    private final String kind;
    private final String title;
    private final ObjectNode json = Json.object();
    private final List<String> lines = new ArrayList<>();
    private final List<String> departures = new ArrayList<>();

    Explanation(Optional<McService> service, String kind) {
        json.put("service", service.map(McService::token).orElse(null)).put("kind", kind);
        title = service.map(known -> nameOf(known) + " ").orElse("") + (kind.equals("sip") ? "SIP message" : kind);
        this.kind = kind;
    }

    String kind() {
        return kind;
    }

    ObjectNode json() {
        return json;
    }

    List<String> departures() {
        return departures;
    }

    /** A fact that reads the same in both forms. */
    void add(String label, String key, Object value) {
        add(label, value.toString(), key, value);
    }

    void add(String label, String text, String key, Object value) {
        say(label, text);
        json.set(key, Json.of(value));
    }

    /** A line for the reader alone. */
    void say(String label, String text) {
        lines.add("  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + Text.safe(text));
    }

    void print(PrintWriter out) {
        out.println(Text.safe(title));
        lines.forEach(out::println);
    }

    private static String nameOf(McService service) {
        return switch (service) {
            case MCPTT -> "MCPTT";
            case MCVIDEO -> "MCVideo";
            case MCDATA -> "MCData";
        };
    }
}
