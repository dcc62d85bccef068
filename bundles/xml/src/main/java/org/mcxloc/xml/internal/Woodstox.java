package org.mcxloc.xml.internal;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import com.ctc.wstx.util.SymbolTable;
import java.io.StringReader;
import java.io.Writer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.stream.util.StreamReaderDelegate;
import org.codehaus.stax2.XMLInputFactory2;
import org.mcxloc.xml.BadBodyException;

/** The one place where XML parsers and writers are made, and their limits are set. */
public final class Woodstox {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_ATTRIBUTES = 64;
    private static final int MAX_MESSAGE = 120;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"?");

    /** A factory remembers the names that its readers met. Only small documents may add to that memory. */
    private static final int SMALL_DOCUMENT = 4096;

    private static final XMLInputFactory SMALL = limited(new WstxInputFactory());
    private static final XMLInputFactory LARGE = limited(new WstxInputFactory() {
        @Override
        public synchronized void updateSymbolTable(SymbolTable names) {}
    });

    private static final XMLOutputFactory OUTPUT = new WstxOutputFactory();

    private Woodstox() {}

    /** A reader that refuses a DOCTYPE and too deep a nesting. */
    public static XMLStreamReader reader(String document) throws XMLStreamException {
        XMLInputFactory factory = document.length() <= SMALL_DOCUMENT ? SMALL : LARGE;
        return new Guard(LentBuffers.WOODSTOX.during(() -> factory.createXMLStreamReader(new StringReader(document))));
    }

    /** A writer that declares only the namespaces that it is told to. */
    public static XMLStreamWriter writer(Writer out) throws XMLStreamException {
        return LentBuffers.WOODSTOX.during(() -> OUTPUT.createXMLStreamWriter(out));
    }

    /** The parser's complaint in one line, without the text that it quotes from the document. */
    public static BadBodyException refusal(XMLStreamException fault) {
        if (fault.getNestedException() instanceof BadBodyException refusal) {
            return refusal;
        }
        String complaint =
                String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
        complaint = QUOTED.matcher(complaint).replaceAll("\"...\"").replaceAll("[^ -~]", "?");
        return new BadBodyException(
                "ill-formed XML: " + complaint.substring(0, Math.min(complaint.length(), MAX_MESSAGE)),
                fault.getLocation() == null ? 0 : fault.getLocation().getLineNumber());
    }

    private static XMLInputFactory limited(XMLInputFactory factory) {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Lazy parsing would let faults in ignored text pass, and throw the others unchecked.
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        factory.setProperty(XMLInputFactory2.P_INTERN_NS_URIS, false);
        factory.setProperty(XMLInputFactory2.P_INTERN_NAMES, false);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, MAX_ATTRIBUTES);
        return factory;
    }

    private static final class Guard extends StreamReaderDelegate {
        private int depth;

        Guard(XMLStreamReader reader) {
            super(reader);
        }

        @Override
        public int next() throws XMLStreamException {
            int event = super.next();
            if (event == START_ELEMENT && ++depth > MAX_DEPTH) {
                throw refuse("the XML is over " + MAX_DEPTH + " levels deep");
            } else if (event == END_ELEMENT) {
                depth--;
            } else if (event == DTD) {
                throw refuse("a DOCTYPE is not allowed");
            }
            return event;
        }

        private XMLStreamException refuse(String cause) {
            return new XMLStreamException(
                    new BadBodyException(cause, getLocation().getLineNumber()));
        }
    }
}
