package org.mcxloc.console.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;

/** One request and its response. No response may be cached, framed or sniffed. */
public final class Exchange {
    /** The Content Security Policy of everything but the map's page, which adds to it. */
    public static final String NOTHING_ALLOWED =
            "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final HttpServletRequest request;
    private final HttpServletResponse response;

    /** Starts the response with the headers that every one carries. */
    public Exchange(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
        protect();
    }

    /** The request's method. */
    public String method() {
        return request.getMethod();
    }

    /** The request's path, not decoded. */
    public String path() {
        return request.getRequestURI();
    }

    /** The request's query. */
    public Query query() {
        return Query.parse(Objects.requireNonNullElse(request.getQueryString(), ""));
    }

    /** Where the connection comes from. */
    public String remoteAddress() {
        return request.getRemoteAddr();
    }

    /** A header of the request. A blank one counts as absent. */
    public Optional<String> header(String name) {
        return Optional.ofNullable(request.getHeader(name)).filter(value -> !value.isBlank());
    }

    /** Sets a header of the response. */
    public void header(String name, String value) {
        response.setHeader(name, value);
    }

    /** Answers with a whole body. */
    public void send(int status, String type, byte[] body) throws IOException {
        response.setStatus(status);
        response.setContentType(type);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** Answers 204. */
    public void sendNothing() {
        response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    }

    /** Answers 200 with a body that the caller writes. */
    public OutputStream stream(String type) throws IOException {
        response.setContentType(type);
        return response.getOutputStream();
    }

    /** Answers with the problem. If part of another answer has left, it cuts the connection, so that the client knows. */
    public void fail(Problem problem) throws IOException {
        if (response.isCommitted()) {
            abort();
            return;
        }
        response.reset();
        protect();
        problem.headers().forEach(response::setHeader);
        send(problem.status(), Problem.TYPE, problem.document());
    }

    /** Cuts the connection without ending the body. */
    public void abort() throws IOException {
        HttpServletResponse jettys = response;
        while (jettys instanceof HttpServletResponseWrapper wrapper) {
            jettys = (HttpServletResponse) wrapper.getResponse();
        }
        // Jetty takes this status to mean just that. Felix HTTP's wrapper would not pass it on.
        jettys.sendError(-1);
    }

    private void protect() {
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("Content-Security-Policy", NOTHING_ALLOWED);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "no-referrer");
    }
}
