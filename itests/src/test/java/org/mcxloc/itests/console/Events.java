package org.mcxloc.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.time.Instant;
import org.mcxloc.itests.support.SipPeer;

/** Reads the console's event stream. */
final class Events implements AutoCloseable {
    record Event(String name, JsonNode data) {
        /** Such as "position sip:engine-1@mc.a.test". */
        String summary() {
            return (name + " " + data.findPath("user").asText()).strip();
        }
    }

    private final InputStream body;
    private final BufferedReader lines;

    Events(Web web, String query) {
        HttpResponse<InputStream> response =
                web.send("GET", "/api/v1/events" + query, HttpResponse.BodyHandlers.ofInputStream());
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type")).contains("text/event-stream");
        body = response.body();
        lines = new BufferedReader(new InputStreamReader(body, UTF_8));
    }

    Event next() throws IOException {
        Instant deadline = Instant.now().plus(SipPeer.PATIENCE);
        // The server's comments end each read within seconds.
        for (String line = lines.readLine();
                line != null && Instant.now().isBefore(deadline);
                line = lines.readLine()) {
            if (line.startsWith("event: ")) {
                return new Event(
                        line.substring("event: ".length()),
                        Web.parse(lines.readLine().substring("data: ".length())));
            }
        }
        throw new AssertionError("no further event came");
    }

    @Override
    public void close() throws IOException {
        body.close();
    }
}
