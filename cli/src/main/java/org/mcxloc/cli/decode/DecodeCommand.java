package org.mcxloc.cli.decode;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.Subcommand;
import org.mcxloc.cli.common.ArcUnit;
import org.mcxloc.cli.common.Input;
import org.mcxloc.cli.common.Json;
import org.mcxloc.cli.common.Text;
import org.mcxloc.settings.TextFiles;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mcxloc decode}. */
@AutoService(Subcommand.class)
@Command(
        name = "decode",
        sortOptions = false,
        description = {
            "Explain a location document or a SIP message in degrees and metres.",
            "It also reads info bodies and resource lists, and lists where each departs from the standard."
        })
public final class DecodeCommand implements Subcommand, Callable<Integer> {
    private static final int MAX_MIB = 4;
    private static final List<String> HEADERS = List.of(
            "From",
            "To",
            "P-Asserted-Identity",
            "P-Preferred-Identity",
            "P-Asserted-Service",
            "P-Preferred-Service",
            "Event",
            "Expires",
            "Retry-After",
            "Warning");

    /** The kinds that can stand for a whole message, the most telling first. */
    private static final List<String> KINDS = List.of("report", "request", "configuration", "info", "resource-lists");

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The file (default: -, which is standard input).")
    private Path file = Path.of("-");

    @Option(
            names = "--json",
            description = "Print one object, with service, kind, departures and what the document holds.")
    private boolean json;

    @Option(names = "--strict", description = "End with status 1 if anything departs from the standard.")
    private boolean strict;

    @Mixin
    private ArcUnit arcUnit = new ArcUnit();

    /** For picocli. */
    public DecodeCommand() {}

    @Override
    public Integer call() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Input input = Input.read(file, MAX_MIB);
        List<Explanation> parts =
                Capture.of(input).map(capture -> explain(capture, input)).orElseGet(() -> List.of(explain(input)));
        List<String> departures = parts.stream()
                .flatMap(part -> part.departures().stream()
                        .map(text -> parts.size() > 1 ? part.kind() + " part, " + text : text))
                .toList();
        if (json) {
            Json.print(out, json(parts).set("departures", Json.of(departures)));
        } else {
            for (Explanation part : parts) {
                part.print(out);
                out.println();
            }
            out.println(
                    departures.isEmpty()
                            ? "No departures from the standard were found."
                            : "Departures from the standard");
            departures.forEach(text -> out.println("  " + Text.safe(text)));
        }
        return strict && !departures.isEmpty() ? ExitCode.FAILED : ExitCode.OK;
    }

    /** The most telling part is the object itself, and the others are its {@code otherParts}. */
    private static ObjectNode json(List<Explanation> parts) {
        Explanation main = KINDS.stream()
                .flatMap(kind -> parts.stream().filter(part -> part.kind().equals(kind)))
                .findFirst()
                .orElse(parts.get(0));
        parts.stream()
                .filter(part -> !part.equals(main))
                .forEach(part -> main.json().withArrayProperty("otherParts").add(part.json()));
        return main.json();
    }

    private Explanation explain(Input input) {
        String text = TextFiles.trim(input.text());
        if (!text.startsWith("<")) {
            throw input.fault(
                    text.isEmpty() ? 0 : 1,
                    text.isEmpty() ? "is empty" : "is neither an XML document nor a SIP message");
        }
        byte[] xml = input.xmlBytes();
        try {
            String type = MediaTypes.detect(xml)
                    .orElseThrow(
                            () -> input.fault(
                                    0,
                                    "is XML, but its root element and namespace are not those of a location document, an info body or a resource list"));
            return new Parts(arcUnit.metres()).explain(new Part(type, xml));
        } catch (BadBodyException e) {
            throw input.fault(e.line().orElse(0), e.getMessage());
        }
    }

    private List<Explanation> explain(Capture capture, Input input) {
        List<Explanation> said = new ArrayList<>();
        if (!capture.startLine().isEmpty()) {
            Explanation message = new Explanation(Optional.empty(), "sip");
            message.add("Start line", "startLine", capture.startLine());
            for (String name :
                    HEADERS.stream().filter(capture.headers()::containsKey).toList()) {
                message.say(name, capture.headers().getOrDefault(name, ""));
                message.json()
                        .withObjectProperty("headers")
                        .put(name, capture.headers().get(name));
            }
            said.add(message);
        }
        int line = 0;
        try {
            for (Part part :
                    capture.body().isPresent() ? Parts.of(capture.body().get()) : List.<Part>of()) {
                line = capture.lineOf(part);
                said.add(new Parts(arcUnit.metres()).explain(part));
            }
        } catch (BadBodyException e) {
            throw input.fault(line == 0 ? 0 : line + e.line().orElse(1) - 1, e.getMessage());
        }
        return said;
    }
}
