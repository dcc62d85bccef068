package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.Testbed;

/** An HTTP client of the console, with one token or none. */
record Web(int port, String token) {
    static final String OPERATOR = "the-operators-own-token";
    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Reply(int status, HttpHeaders headers, String text) {
        JsonNode json() {
            return parse(text);
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        /** The user of each feature. */
        List<String> users() {
            assertThat(status).as(text).isEqualTo(200);
            return json().get("features").findValuesAsText("user");
        }

        void isProblem(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            assertThat(header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(json().get("status").asInt()).isEqualTo(expected);
            assertThat(json().get("detail").asText()).isNotBlank();
        }
    }

    /** Turns the console on at a free port, and returns the operator's client. */
    static Web turnOn(Testbed bed, String... moreSettings) {
        Web web = new Web(ServerProcess.freeLoopbackAddress().getPort(), OPERATOR);
        web.configure(bed, moreSettings);
        return web;
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes this client's port and token the console's. */
    void configure(Testbed bed, String... moreSettings) {
        bed.write(
                "mcxloc.http.cfg", "address = 127.0.0.1:" + port, "token = " + token, String.join("\n", moreSettings));
    }

    Web as(String otherToken) {
        return new Web(port, otherToken);
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    boolean isListening() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    Reply get(String path, String... headers) {
        return call("GET", path, headers);
    }

    Reply call(String method, String path, String... headers) {
        HttpResponse<String> response = send(method, path, HttpResponse.BodyHandlers.ofString(), headers);
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    /** The operator's view of the audit log, as "actor action user outcome". */
    List<String> audit(String query) {
        List<String> lines = new ArrayList<>();
        get("/api/v1/audit?limit=1000&" + query)
                .json()
                .get("entries")
                .forEach(entry -> lines.add(Stream.of("actor", "action", "user", "outcome")
                        .map(name -> entry.path(name).asText("-"))
                        .collect(Collectors.joining(" "))));
        return lines;
    }

    <T> HttpResponse<T> send(String method, String path, HttpResponse.BodyHandler<T> body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .timeout(SipPeer.PATIENCE);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(request.build(), body).join();
    }
}
