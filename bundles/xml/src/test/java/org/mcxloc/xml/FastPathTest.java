package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.xml.internal.LocationMapping;
import org.w3c.dom.Document;

/** Holds the fast paths for reports equal to JAXB. */
class FastPathTest {
    private static final Pattern TOKEN = Pattern.compile("<[^>]*>|[^<]+");
    private static final List<String> ODDITIES = List.of(
            " ",
            "7",
            "<!-- c -->",
            "<![CDATA[1]]>",
            "&#32;",
            "<?pi?>",
            "<anyExt/>",
            "<unknown>1</unknown>",
            "<Request RequestId='a'/>",
            "<latitude xmlns='urn:other'>1</latitude>",
            "<threebytes>3<Ecgi>4</Ecgi>5</threebytes>",
            "<TriggerId/>",
            Xml.LATITUDE,
            Xml.CELL,
            Xml.ENCRYPTED,
            "&",
            "<");
    private static final List<String> ATTRIBUTES = List.of(
            " ReportId='x'",
            " type='Encrypted'",
            " xmlns='urn:other'",
            " xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true' i:type='valueXml'");

    private final LocationMapping mapping = new LocationMapping(1);

    @Property(tries = 1500, seed = "1")
    void aReportIsReadAsJaxbReadsItAlsoInOddAndBrokenDocuments(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String text = new String(
                mapping.write(McService.MCPTT, new Documents(seed, false).report())
                        .content(),
                UTF_8);
        List<String> tokens = TOKEN.matcher(text)
                .results()
                .map(token -> token.group())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int changes = random.nextInt(5); changes > 0; changes--) {
            change(tokens, random);
        }
        Part part = Xml.part(String.join("", tokens));
        assertThat(outcome(() -> mapping.read(part))).isEqualTo(outcome(() -> mapping.readThroughJaxb(part)));
    }

    @Property(tries = 150, seed = "2")
    void aReportIsWrittenAsJaxbWritesIt(@ForAll long seed, @ForAll McService service) throws Exception {
        Report report = new Documents(seed, true).report();
        assertThat(tree(mapping.write(service, report)).isEqualNode(tree(mapping.writeThroughJaxb(service, report))))
                .isTrue();
    }

    private static Document tree(Part part) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(part.content()));
    }

    /** Most changes work on whole elements, so that the document stays well formed and reaches the mapping. */
    private static void change(List<String> tokens, Random random) {
        if (tokens.size() < 4) {
            return;
        }
        int at = random.nextInt(2, tokens.size() - 1);
        List<String> element = tokens.subList(at, end(tokens, at));
        switch (random.nextInt(8)) {
            case 0, 1, 2 -> tokens.add(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
            case 3 -> tokens.add(random.nextInt(2, tokens.size()), String.join("", element));
            case 4 -> element.clear();
            case 5 -> {
                element.add(0, "<anyExt>");
                element.add("</anyExt>");
            }
            case 6 -> {
                // Unwraps a value, as the old dialect does.
                element.remove(0);
                if (!element.isEmpty()) {
                    element.remove(element.size() - 1);
                }
            }
            default ->
                tokens.set(
                        at,
                        tokens.get(at)
                                .replaceFirst("^<[\\w-]+", "$0" + ATTRIBUTES.get(random.nextInt(ATTRIBUTES.size()))));
        }
    }

    private static int end(List<String> tokens, int start) {
        int open = 0;
        int at = start;
        do {
            String token = tokens.get(at++);
            open += token.matches("<\\w[^<>]*(?<!/)>") ? 1 : token.startsWith("</") ? -1 : 0;
        } while (open > 0 && at < tokens.size());
        return open < 0 ? start + 1 : at;
    }

    private static Object outcome(Callable<Decoded<LocationInfo>> reader) throws Exception {
        try {
            return reader.call();
        } catch (BadBodyException e) {
            return e.line() + e.getMessage();
        }
    }
}
