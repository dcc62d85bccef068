package org.mcxloc.settings;

import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of {@code redisUri}.
 *
 * @param user empty for Redis's default user
 * @param password empty when none is needed
 * @param servers not resolved
 */
public record RedisUri(boolean tls, String user, String password, List<InetSocketAddress> servers, int database) {
    private static final int DEFAULT_PORT = 6379;
    private static final Pattern FORM = Pattern.compile(
            "(?i)redis(?<tls>s)?://(?:(?:(?<user>[^:\\s]*):)?(?<password>\\S*)@)?(?<hosts>[^@/]+)(?:/(?<database>\\d{1,4})?)?");
    private static final Pattern HOST =
            Pattern.compile("(?:\\[(?<ipv6>[\\p{XDigit}:.]+)]|(?<name>[\\w.-]+))(?::(?<port>\\d{1,5}))?");

    /** Reads the setting. What it throws names the fault and never quotes the text, which may hold a password. */
    public static RedisUri parse(String text) {
        Matcher uri = FORM.matcher(text);
        if (!uri.matches()) {
            throw new IllegalArgumentException(
                    "it must read redis://[[USER]:PASSWORD@]HOST[:PORT][,HOST:PORT...][/DATABASE], or rediss:// for TLS");
        }
        return new RedisUri(
                uri.group("tls") != null,
                unescape(uri.group("user")),
                unescape(uri.group("password")),
                Stream.of(uri.group("hosts").split(",", -1))
                        .map(RedisUri::server)
                        .toList(),
                uri.group("database") == null ? 0 : Integer.parseInt(uri.group("database")));
    }

    @Override
    public String toString() {
        return "RedisUri" + servers;
    }

    private static InetSocketAddress server(String text) {
        Matcher host = HOST.matcher(text);
        if (!host.matches()) {
            throw new IllegalArgumentException(
                    "each server must be HOST or HOST:PORT, and nothing but /DATABASE may follow them");
        }
        int port = host.group("port") == null ? DEFAULT_PORT : Integer.parseInt(host.group("port"));
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("a port must be from 1 to 65535");
        }
        return InetSocketAddress.createUnresolved(
                Objects.requireNonNullElse(host.group("ipv6"), host.group("name")), port);
    }

    private static String unescape(@Nullable String text) {
        try {
            return text == null ? "" : URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException quotesThePassword) {
            throw new IllegalArgumentException("write a % in the user or password as %25");
        }
    }
}
