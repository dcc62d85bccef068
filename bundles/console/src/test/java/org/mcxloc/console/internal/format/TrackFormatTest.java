package org.mcxloc.console.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.store.Sighting;
import org.w3c.dom.Document;

class TrackFormatTest {
    private static final McId AWKWARD = new McId("sip:r&d';=1@a.test");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"=1+1|'=1+1", "+1|'+1", "-1|'-1", "@SUM(1)|'@SUM(1)", "a;=1|a;'=1", "a,\"b\"-c|a,\"b\"-c"},
            quoteCharacter = '`')
    void csvKeepsAUsersTextFromBecomingAFormula(String alias, String cell) throws IOException {
        String csv = new String(written(TrackFormat.CSV, sighting(McService.MCPTT, alias)), UTF_8);
        CSVRecord row = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords()
                .get(0);

        assertThat(row.get("functional_alias")).isEqualTo(cell);
        assertThat(row.get("user")).isEqualTo("sip:r&d';'=1@a.test");
        assertThat(row.get("latitude")).isEqualTo("-45.000000");
    }

    @Test
    void gpxHasATrackForEachService() throws Exception {
        byte[] gpx = written(TrackFormat.GPX, sighting(McService.MCPTT, "a"), sighting(McService.MCDATA, "b"));
        Document document = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(gpx));

        assertThat(document.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.topografix.com/GPX/1/1");
        assertThat(document.getElementsByTagName("trk").item(1).getParentNode())
                .isSameAs(document.getDocumentElement());
        assertThat(document.getElementsByTagName("name").item(0).getTextContent())
                .isEqualTo(AWKWARD.uri());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"*/*|GEOJSON", "*/*, text/csv|CSV", "text/csv;q=0.5, application/gpx+xml|GPX", "Text/CSV; a=b|CSV"
            })
    void followsTheAcceptHeader(String header, TrackFormat format) {
        assertThat(TrackFormat.accepted(header)).isEqualTo(format);
    }

    private static Sighting sighting(McService service, String alias) {
        return new Sighting(
                new User(service, AWKWARD),
                false,
                new Location(
                        Optional.of(Coordinate.of(Point.ofDegrees(-45, 0))),
                        List.of(),
                        List.of(),
                        Optional.empty(),
                        Optional.of(Instant.EPOCH),
                        Optional.of(alias),
                        Optional.empty()));
    }

    private static byte[] written(TrackFormat format, Sighting... sightings) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TrackWriter track = format.open(out);
        for (Sighting sighting : sightings) {
            track.write(sighting);
        }
        track.finish();
        return out.toByteArray();
    }
}
