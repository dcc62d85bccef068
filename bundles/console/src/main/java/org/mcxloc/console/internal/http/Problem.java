package org.mcxloc.console.internal.http;

import java.io.IOException;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** A refusal that reaches the client as an RFC 9457 problem document. Its message is the {@code detail}. */
public final class Problem extends RuntimeException {
    /** The media type of a problem document. */
    public static final String TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient Map<String, String> headers;

    /** A problem that needs no header. */
    public Problem(int status, String detail) {
        this(status, detail, Map.of());
    }

    /** A problem whose status calls for headers, such as Allow. */
    public Problem(int status, String detail, Map<String, String> headers) {
        super(detail, null, false, false);
        this.status = status;
        this.headers = headers;
    }

    /** 400. */
    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    /** 503, with Retry-After. */
    public static Problem unavailable(String detail) {
        return new Problem(503, detail, Map.of("Retry-After", "2"));
    }

    /** The HTTP status. */
    public int status() {
        return status;
    }

    /** The headers that go with it. */
    public Map<String, String> headers() {
        return headers;
    }

    /** The body. */
    public byte[] document() throws IOException {
        return document(json -> {});
    }

    /** The body, with extension members. */
    public byte[] document(Json.Content extensions) throws IOException {
        return Json.object(json -> {
            json.writeStringField("type", "about:blank");
            json.writeStringField("title", HttpStatus.getMessage(status));
            json.writeNumberField("status", status);
            json.writeStringField("detail", getMessage());
            extensions.write(json);
        });
    }
}
