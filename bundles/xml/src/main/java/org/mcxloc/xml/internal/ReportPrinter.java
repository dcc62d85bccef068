package org.mcxloc.xml.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.McService;
import org.mcxloc.xml.internal.jaxb.CurrentLocationXml;
import org.mcxloc.xml.internal.jaxb.PointXml;
import org.mcxloc.xml.internal.jaxb.ReportXml;
import org.mcxloc.xml.internal.jaxb.ValueXml;

/**
 * Writes the model of a report without JAXB, which is slow until it has been compiled: the first request for a thousand
 * users must be answered as fast as the later ones. A property test holds it to what {@link Binding} writes.
 */
final class ReportPrinter {
    private final StringBuilder out = new StringBuilder(1024);

    private ReportPrinter() {}

    /** A whole document, in UTF-8. */
    static byte[] print(McService service, ReportXml xml) {
        ReportPrinter printer = new ReportPrinter();
        StringBuilder out = printer.out;
        out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?><location-info xmlns=\"");
        out.append(service.locationNamespace()).append("\"><Report");
        printer.attribute("ReportID", xml.id);
        printer.attribute("ReportType", xml.type);
        out.append('>');
        printer.texts("TriggerId", xml.triggerId);
        printer.texts(Names.written(service, "mcptt-reporting-uri"), xml.reportingUri);
        printer.locations("CurrentLocation", xml.location);
        return out.append("</Report></location-info>").toString().getBytes(UTF_8);
    }

    private void locations(String name, List<CurrentLocationXml> locations) {
        for (CurrentLocationXml xml : locations) {
            start(name, null);
            values("CurrentServingEcgi", xml.servingEcgi);
            values("NeighbouringEcgi", xml.neighbouringEcgi);
            values("MbmsSaId", xml.mbmsArea);
            values("MbsfnArea", xml.mbsfnArea);
            points("CurrentCoordinate", xml.coordinate);
            texts("locTimestamp", xml.timestamp);
            texts("FunctionalAlias", xml.functionalAlias);
            texts("InterRatType", xml.interRatType);
            values("CurrentServingNcgi", xml.servingNcgi);
            values("CL_NeighbouringNcgi", xml.neighbouringNcgi);
            values("CL_5GMbsfsaArea", xml.mbsArea);
            values("CL_BearingAndSpeed", xml.bearingAndSpeed);
            locations("anyExt", xml.anyExt);
            end(name);
        }
    }

    private void points(String name, List<PointXml> points) {
        for (PointXml xml : points) {
            start(name, null);
            values("longitude", xml.longitude);
            values("latitude", xml.latitude);
            values("altitude", xml.altitude);
            values("horizontalaccuracy", xml.horizontalAccuracy);
            values("verticalaccuracy", xml.verticalAccuracy);
            points("anyExt", xml.anyExt);
            end(name);
        }
    }

    private void values(String name, List<ValueXml> values) {
        for (ValueXml xml : values) {
            start(name, xml.type);
            texts("Ecgi", xml.ecgi);
            texts("SaId", xml.saId);
            texts("MbsfnAreaId", xml.mbsfnAreaId);
            texts("Ncgi", xml.ncgi);
            texts("NR5GMbsfsaAreaId", xml.mbsAreaId);
            texts("BearingAndSpeed", xml.bearingAndSpeed);
            texts("threebytes", xml.threeBytes);
            texts("twobytes", xml.twoBytes);
            texts("onebyteunsignedhalfrange", xml.oneByte);
            values("anyExt", xml.anyExt);
            end(name);
        }
    }

    private void texts(String name, List<String> texts) {
        for (int i = 0; i < texts.size(); i++) {
            start(name, null);
            escape(texts.get(i));
            end(name);
        }
    }

    private void start(String name, @Nullable String type) {
        out.append('<').append(name);
        attribute("type", type);
        out.append('>');
    }

    private void end(String name) {
        out.append("</").append(name).append('>');
    }

    private void attribute(String name, @Nullable String value) {
        if (value != null) {
            out.append(' ').append(name).append("=\"");
            escape(value);
            out.append('"');
        }
    }

    /** Fit for text and for attributes, in which a parser would turn a bare tab or line end into a space. */
    private void escape(String text) {
        String legal = Texts.legal(text);
        for (int i = 0; i < legal.length(); i++) {
            char c = legal.charAt(i);
            switch (c) {
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                case '\t', '\n', '\r' -> out.append("&#").append((int) c).append(';');
                default -> out.append(c);
            }
        }
    }
}
