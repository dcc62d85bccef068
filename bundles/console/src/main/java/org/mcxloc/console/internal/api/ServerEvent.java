package org.mcxloc.console.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.mcxloc.console.internal.http.Json;

/** One event of a {@code text/event-stream}. Its data is a JSON object, which never holds a line end. */
record ServerEvent(String name, Json.Content members) {
    void writeTo(OutputStream out) throws IOException {
        out.write(("event: " + name + "\ndata: ").getBytes(UTF_8));
        out.write(Json.object(members));
        out.write("\n\n".getBytes(UTF_8));
    }
}
