package org.mcxloc.cli.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcxloc.cli.common.Input;
import org.mcxloc.xml.Part;

/**
 * A SIP message or a multipart body as it was copied from a trace: its line ends may have changed, so its Content-Length
 * is not relied on.
 *
 * @param text all of it, with one character for each byte
 * @param startLine empty for a body alone
 * @param headers by their full names, in any letter case
 */
record Capture(String text, String startLine, Map<String, String> headers, Optional<Part> body) {
    private static final Pattern START = Pattern.compile("[A-Z]+ \\S+ SIP/2\\.0|SIP/2\\.0 \\d{3}.*");
    private static final Pattern START_LINE = Pattern.compile("(?m)^([ \\t]*+)(?:" + START.pattern() + ")[ \\t]*$");
    private static final Pattern NEXT_MESSAGE = Pattern.compile("(?m)^(?:" + START.pattern() + ")[ \\t]*$");
    private static final Pattern BLANK_LINE = Pattern.compile("\\r*\\n[ \\t]*\\r*\\n");
    private static final Map<String, String> COMPACT =
            Map.of("c", "Content-Type", "l", "Content-Length", "f", "From", "t", "To", "o", "Event");

    /** Empty if the input is neither. */
    static Optional<Capture> of(Input input) {
        // One character for each byte leaves each part in its own encoding.
        String raw = new String(input.bytes(), ISO_8859_1);
        String top = raw.lines().dropWhile(String::isEmpty).findFirst().orElse("");
        boolean exact = raw.contains("\n")
                && (isMultipart(raw) || START.matcher(top.stripTrailing()).matches());
        String whole = exact ? raw : withoutTrace(new String(input.text().getBytes(UTF_8), ISO_8859_1));
        String text = whole.stripLeading();
        String first = firstLine(text);
        if (first.startsWith("--")) {
            String type = "multipart/mixed;boundary=\"" + first.substring(2) + '"';
            return Optional.of(
                    new Capture(whole, "", Map.of(), Optional.of(new Part(type, text.getBytes(ISO_8859_1)))));
        }
        if (!START.matcher(first).matches()) {
            return Optional.empty();
        }
        Matcher blank = BLANK_LINE.matcher(text);
        boolean divided = blank.find();
        String head = new String((divided ? text.substring(0, blank.start()) : text).getBytes(ISO_8859_1), UTF_8);
        String content = divided ? text.substring(blank.end()).stripLeading() : "";
        Map<String, String> headers = headers(head);
        String type = headers.getOrDefault("Content-Type", "").toLowerCase(Locale.ROOT);
        Matcher next = NEXT_MESSAGE.matcher(content);
        // A third-party REGISTER carries other messages in its body.
        if (!type.startsWith("message/") && !content.toLowerCase(Locale.ROOT).contains("message/sip") && next.find()) {
            throw input.fault(
                    lineAt(whole, whole.length() - content.length() + next.start()),
                    "a second SIP message starts here; decode takes one at a time");
        }
        Optional<Part> body = content.isEmpty()
                ? Optional.empty()
                : Optional.of(new Part(headers.getOrDefault("Content-Type", ""), content.getBytes(ISO_8859_1)));
        return Optional.of(new Capture(whole, first, headers, body));
    }

    /** The line on which a part starts, or 0 if a transfer encoding hides it. */
    int lineOf(Part part) {
        int start = text.indexOf(new String(part.content(), ISO_8859_1));
        return start < 0 ? 0 : lineAt(text, start);
    }

    /** A tracer's heading may start with dashes too, but no closing boundary follows it. */
    private static boolean isMultipart(String text) {
        String first = firstLine(text.stripLeading());
        return first.startsWith("--") && text.contains(first + "--");
    }

    private static int lineAt(String text, int offset) {
        return (int) text.chars().limit(offset).filter(c -> c == '\n').count() + 1;
    }

    /** Blanks the lines that a tracer or a log puts above a message, and removes the indentation that it adds. */
    private static String withoutTrace(String text) {
        Matcher start = START_LINE.matcher(text);
        if (text.stripLeading().startsWith("<") || isMultipart(text) || !start.find()) {
            return text;
        }
        return "\n".repeat(lineAt(text, start.start()) - 1)
                + text.substring(start.start()).replaceAll("(?md)^" + start.group(1), "");
    }

    private static Map<String, String> headers(String head) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        head.replaceAll("\\r*\\n[ \\t]+", " ")
                .lines()
                .skip(1)
                .filter(line -> line.contains(":"))
                .forEach(line -> {
                    String name = line.substring(0, line.indexOf(':')).strip();
                    String value = line.substring(line.indexOf(':') + 1).strip();
                    headers.merge(
                            COMPACT.getOrDefault(name.toLowerCase(Locale.ROOT), name),
                            value,
                            (one, next) -> one + ", " + next);
                });
        return headers;
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("").strip();
    }
}
