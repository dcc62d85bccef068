package org.mcxloc.client;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server answered with something other than 2xx. The message gives the status and the text of its Warning. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final Pattern WARNING = Pattern.compile("\"((?:[^\"\\\\]|\\\\.){1,300})");
    private static final Pattern CODE = Pattern.compile("(\\d{3}) ");
    private static final Pattern SECONDS = Pattern.compile("\\d{1,9}");

    /** The SIP status. */
    private final int status;
    /** The text of the Warning header, or empty. */
    private final String warning;
    /** The value of Retry-After, if there was one. */
    private final @Nullable Duration retryAfter;

    RefusedException(Transport.Response response) {
        this(response, warningOf(response));
    }

    private RefusedException(Transport.Response response, String warning) {
        super(response.status() + (warning.isEmpty() ? "" : " (" + warning + ")"));
        this.status = response.status();
        this.warning = warning;
        Matcher seconds = SECONDS.matcher(response.headers().getOrDefault("Retry-After", ""));
        this.retryAfter = seconds.lookingAt() ? Duration.ofSeconds(Long.parseLong(seconds.group())) : null;
    }

    /** The SIP status. */
    public int status() {
        return status;
    }

    /** The mission-critical warning code, such as 141 for an unknown user. */
    public OptionalInt warningCode() {
        Matcher code = CODE.matcher(warning);
        return code.lookingAt() ? OptionalInt.of(Integer.parseInt(code.group(1))) : OptionalInt.empty();
    }

    /** How long the server asked to be left alone. */
    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }

    private static String warningOf(Transport.Response response) {
        Matcher text = WARNING.matcher(response.headers().getOrDefault("Warning", ""));
        return text.find() ? text.group(1).replaceAll("\\\\(.)", "$1").replaceAll("[^ -~]", "?") : "";
    }
}
