package org.mcxloc.sip.internal.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.xml.BadBodyException;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.MediaTypes;
import org.mcxloc.xml.Part;

class LocationBodiesTest {
    private static final Codec CODEC = new Codec(1);
    private static final Part REPORT = part(McService.MCPTT.locationType(), """
            <location-info xmlns="urn:3gpp:ns:mcpttLocationInfo:1.0"><Report ReportType="Emergency"/></location-info>""");

    @Test
    void aReportIsKeptWhateverThePartsBesideItSay() throws BadBodyException {
        List<Part> parts = List.of(
                part(McService.MCPTT.infoType(), "<mcpttinfo><alert-ind>true</alert-ind></mcpttinfo>"),
                part(MediaTypes.RESOURCE_LISTS, "<resource-lists/>"),
                part(MediaTypes.RESOURCE_LISTS, "<resource-lists/>"),
                REPORT);
        assertThat(LocationBodies.decode(parts, CODEC, false).location().value())
                .isInstanceOfSatisfying(
                        Report.class, report -> assertThat(report.emergency()).isTrue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"<mcpttinfo><a></mcpttinfo>", "<!DOCTYPE mcpttinfo><mcpttinfo/>", "<mcpttinfo/><more/>"})
    void illFormedXmlBesideAReportIsRefusedUnlessAnotherProcedureOwnsIt(String xml) throws BadBodyException {
        List<Part> parts = List.of(part(McService.MCPTT.infoType(), xml), REPORT);
        assertThatThrownBy(() -> LocationBodies.decode(parts, CODEC, false)).isInstanceOf(BadBodyException.class);
        assertThat(LocationBodies.decode(parts, CODEC, true).location().value()).isInstanceOf(Report.class);
    }

    private static Part part(String type, String xml) {
        return new Part(type, xml.getBytes(UTF_8));
    }
}
