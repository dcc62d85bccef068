package org.mcxloc.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A SIP message as lines of text, so that a test can send any message, right or wrong. */
public record SipText(String startLine, List<String> headers, String body) {
    /** Reads one message, or returns null at the end of the stream. */
    public static SipText read(InputStream in) throws IOException {
        List<String> lines = new ArrayList<>();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next != '\n') {
                line.write(next);
                continue;
            }
            String text = line.toString(UTF_8).stripTrailing();
            line.reset();
            if (!text.isEmpty()) {
                lines.add(text);
            } else if (!lines.isEmpty()) {
                SipText head = new SipText(lines.get(0), List.copyOf(lines.subList(1, lines.size())), "");
                byte[] body = in.readNBytes(Integer.parseInt("0" + head.header("Content-Length")));
                return new SipText(head.startLine, head.headers, new String(body, UTF_8));
            }
        }
        return null;
    }

    /** Every value of a header, joined by commas; empty if it is absent. */
    public String header(String name) {
        return headers.stream()
                .filter(line -> isNamed(line, name))
                .map(line -> line.substring(name.length() + 1).strip())
                .collect(Collectors.joining(", "));
    }

    /** The status of a response, or 0. */
    public int status() {
        return startLine.startsWith("SIP/") ? Integer.parseInt(startLine.substring(8, 11)) : 0;
    }

    /** The Request-URI without its parameters. */
    public String uri() {
        return startLine.split("[ ;]", -1)[1];
    }

    /** The text, with any tags inside left out, of the body's first element of that name; empty if there is none. */
    public String element(String name) {
        Matcher found = Pattern.compile("<(\\w+:)?%1$s(\\s[^>]*)?>(.*?)</(\\w+:)?%1$s>".formatted(name), Pattern.DOTALL)
                .matcher(body);
        return found.find() ? found.group(3).replaceAll("<[^>]*>", "").strip() : "";
    }

    /** The value of the body's first attribute of that name; empty if there is none. */
    public String attribute(String name) {
        Matcher found = Pattern.compile("\\s" + name + "=[\"']([^\"']*)").matcher(body);
        return found.find() ? found.group(1) : "";
    }

    /** A copy in which this is the only header of that name. */
    public SipText with(String name, String value) {
        List<String> changed = new ArrayList<>(without(name).headers);
        changed.add(name + ": " + value);
        return new SipText(startLine, changed, body);
    }

    public SipText without(String name) {
        return new SipText(
                startLine, headers.stream().filter(line -> !isNamed(line, name)).toList(), body);
    }

    public SipText with(Body content) {
        return new SipText(startLine, headers, content.text())
                .with("Content-Type", content.type())
                .with("Content-Length", Integer.toString(content.bytes().length));
    }

    /** A response to this request. */
    public SipText response(int status) {
        List<String> echoed = new ArrayList<>();
        for (String name : List.of("Via", "From", "To", "Call-ID", "CSeq")) {
            echoed.add(name + ": " + header(name) + (name.equals("To") ? ";tag=peer" : ""));
        }
        echoed.add("Content-Length: 0");
        return new SipText("SIP/2.0 " + status + " Answered", echoed, "");
    }

    public byte[] bytes() {
        return toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return startLine + "\r\n" + String.join("\r\n", headers) + "\r\n\r\n" + body;
    }

    private static boolean isNamed(String line, String name) {
        return line.regionMatches(true, 0, name + ":", 0, name.length() + 1);
    }
}
