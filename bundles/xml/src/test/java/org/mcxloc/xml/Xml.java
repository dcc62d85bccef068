package org.mcxloc.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.mcxloc.model.Location;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;

/** Builds location documents from pieces of text. */
final class Xml {
    static final String NAMESPACE = McService.MCPTT.locationNamespace();
    static final String LATITUDE = "<latitude type='Normal'><threebytes>1</threebytes></latitude>";
    static final String LONGITUDE = "<longitude type='Normal'><threebytes>2</threebytes></longitude>";
    static final String COORDINATE = "<CurrentCoordinate>" + LONGITUDE + LATITUDE + "</CurrentCoordinate>";
    static final String ECGI = "<Ecgi>214007" + "01".repeat(14) + "</Ecgi>";
    static final String CELL = "<CurrentServingEcgi>" + ECGI + "</CurrentServingEcgi>";
    static final String ENCRYPTED = "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/>";

    private Xml() {}

    static String document(String content) {
        return "<?xml version='1.0'?><location-info xmlns='" + NAMESPACE + "'>" + content + "</location-info>";
    }

    static String report(String location) {
        return document(
                "<Report ReportType='NonEmergency'><CurrentLocation>" + location + "</CurrentLocation></Report>");
    }

    static Part part(String document) {
        return new Part(McService.MCPTT.locationType(), document.getBytes(UTF_8));
    }

    static Decoded<LocationInfo> read(String document) throws BadBodyException {
        return new Codec(1).readLocation(part(document));
    }

    static Location location(Decoded<LocationInfo> decoded) {
        return ((Report) decoded.value()).location();
    }

    static void assertRefused(String document, String cause) {
        assertThatThrownBy(() -> read(document))
                .isInstanceOf(BadBodyException.class)
                .hasMessageContaining(cause);
    }
}
