package org.mcxloc.xml.internal;

import java.util.Optional;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.internal.jaxb.CurrentLocationXml;
import org.mcxloc.xml.internal.jaxb.LocationInfoXml;
import org.mcxloc.xml.internal.jaxb.PointXml;
import org.mcxloc.xml.internal.jaxb.ReportXml;
import org.mcxloc.xml.internal.jaxb.ValueXml;

/**
 * Fills the model of a report without JAXB, for speed and so that the first report does not wait for the JAXB context.
 * It must give what {@link Binding} gives; a property test holds it to that.
 */
final class ReportStream {
    private final Cursor cursor;

    private ReportStream(Cursor cursor) {
        this.cursor = cursor;
    }

    /** The document, or nothing as soon as its root shows a child other than a report. */
    static Optional<LocationInfoXml> read(Cursor cursor) throws BadBodyException {
        LocationInfoXml root = new LocationInfoXml();
        while (cursor.nextChild()) {
            if (!cursor.name().equals("Report")) {
                return Optional.empty();
            }
            root.report.add(new ReportStream(cursor).report());
        }
        cursor.finish();
        return Optional.of(root);
    }

    private ReportXml report() throws BadBodyException {
        ReportXml xml = new ReportXml();
        xml.id = cursor.attribute("ReportID");
        xml.idVariant = cursor.attribute("ReportId");
        xml.type = cursor.attribute("ReportType");
        while (cursor.nextChild()) {
            switch (cursor.name()) {
                case "TriggerId" -> xml.triggerId.add(cursor.content());
                case "mcptt-reporting-uri" -> xml.reportingUri.add(cursor.content());
                case "CurrentLocation" -> xml.location.add(location());
                case "anyExt" -> xml.anyExt.add(report());
                default -> cursor.content();
            }
        }
        return xml;
    }

    private CurrentLocationXml location() throws BadBodyException {
        CurrentLocationXml xml = new CurrentLocationXml();
        while (cursor.nextChild()) {
            switch (cursor.name()) {
                case "CurrentServingEcgi" -> xml.servingEcgi.add(value());
                case "NeighbouringEcgi" -> xml.neighbouringEcgi.add(value());
                case "MbmsSaId" -> xml.mbmsArea.add(value());
                case "MbsfnArea" -> xml.mbsfnArea.add(value());
                case "CurrentCoordinate" -> xml.coordinate.add(point());
                case "locTimestamp" -> xml.timestamp.add(cursor.content());
                case "FunctionalAlias" -> xml.functionalAlias.add(cursor.content());
                case "InterRatType" -> xml.interRatType.add(cursor.content());
                case "CurrentServingNcgi" -> xml.servingNcgi.add(value());
                case "CL_NeighbouringNcgi" -> xml.neighbouringNcgi.add(value());
                case "CL_5GMbsfsaArea" -> xml.mbsArea.add(value());
                case "CL_BearingAndSpeed" -> xml.bearingAndSpeed.add(value());
                case "anyExt" -> xml.anyExt.add(location());
                default -> cursor.content();
            }
        }
        return xml;
    }

    private PointXml point() throws BadBodyException {
        PointXml xml = new PointXml();
        while (cursor.nextChild()) {
            switch (cursor.name()) {
                case "longitude" -> xml.longitude.add(value());
                case "latitude" -> xml.latitude.add(value());
                case "altitude" -> xml.altitude.add(value());
                case "horizontalaccuracy" -> xml.horizontalAccuracy.add(value());
                case "verticalaccuracy" -> xml.verticalAccuracy.add(value());
                case "anyExt" -> xml.anyExt.add(point());
                default -> cursor.content();
            }
        }
        return xml;
    }

    private ValueXml value() throws BadBodyException {
        ValueXml xml = new ValueXml();
        xml.type = cursor.attribute("type");
        String text = cursor.content(() -> {
            switch (cursor.name()) {
                case "Ecgi" -> xml.ecgi.add(cursor.content());
                case "SaId" -> xml.saId.add(cursor.content());
                case "MbsfnAreaId" -> xml.mbsfnAreaId.add(cursor.content());
                case "Ncgi" -> xml.ncgi.add(cursor.content());
                case "NR5GMbsfsaAreaId" -> xml.mbsAreaId.add(cursor.content());
                case "BearingAndSpeed" -> xml.bearingAndSpeed.add(cursor.content());
                case "threebytes" -> xml.threeBytes.add(cursor.content());
                case "twobytes" -> xml.twoBytes.add(cursor.content());
                case "onebyteunsignedhalfrange" -> xml.oneByte.add(cursor.content());
                case "anyExt" -> xml.anyExt.add(value());
                default -> cursor.content();
            }
        });
        if (!text.isEmpty()) {
            xml.text.add(text);
        }
        return xml;
    }
}
