package org.mcxloc.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.xml.Xml.CELL;
import static org.mcxloc.xml.Xml.COORDINATE;
import static org.mcxloc.xml.Xml.ECGI;
import static org.mcxloc.xml.Xml.ENCRYPTED;
import static org.mcxloc.xml.Xml.LATITUDE;
import static org.mcxloc.xml.Xml.assertRefused;
import static org.mcxloc.xml.Xml.document;
import static org.mcxloc.xml.Xml.location;
import static org.mcxloc.xml.Xml.part;
import static org.mcxloc.xml.Xml.read;
import static org.mcxloc.xml.Xml.report;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;

class ReportTest {
    @Test
    void foreignAndUnknownElementsAreIgnoredEvenWithFamiliarNames() throws Exception {
        String foreign = LATITUDE.replace("type=", "xmlns='urn:other' type=");
        Decoded<LocationInfo> decoded = read(report(COORDINATE
                        .replace(LATITUDE, foreign + LATITUDE + "<later>" + LATITUDE + "</later>")
                        .replace("<longitude ", "<longitude xmlns:o='urn:other' o:type='Encrypted' ")
                + "<anyExt>" + COORDINATE + "</anyExt>"));
        assertThat(location(decoded).point()).contains(new Point(1, 2));
        assertThat(decoded.dropped()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                LATITUDE + LATITUDE,
                "<latitude/>",
                "<latitude>-1</latitude>",
                "<latitude>16777216</latitude>",
                "<latitude>1.5</latitude>",
                "<latitude>1 2</latitude>",
                "<latitude>١</latitude>",
                "<latitude>18446744073709551617</latitude>",
                "<latitude>1<threebytes>2</threebytes></latitude>",
                "<latitude><twobytes>1</twobytes></latitude>",
                "<latitude type='Encrypted'>1</latitude>"
            })
    void aLatitudeThatIsMissingRepeatedOrUnreadableDropsTheCoordinateAlone(String latitude) throws Exception {
        Decoded<LocationInfo> decoded = read(report(CELL + COORDINATE.replace(LATITUDE, latitude)));
        assertThat(location(decoded).coordinate()).isEmpty();
        assertThat(location(decoded).serving()).hasSize(1);
        assertThat(decoded.dropped()).extracting(Dropped::element).containsExactly("CurrentCoordinate");
        assertThat(decoded.dropped().get(0).cause()).startsWith("latitude");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n  12\t", "+0012", "1<!-- c -->2", "<![CDATA[1]]>&#50;"})
    void aNumberMayTakeAnyFormThatXmlAllows(String text) throws Exception {
        assertThat(location(read(report(COORDINATE.replace(">1<", ">" + text + "<"))))
                        .point())
                .contains(new Point(12, 2));
    }

    @ParameterizedTest
    @CsvSource({"-12, -12", "32767, 32767", "32768, 0", "32780, -12", "65535, -32767", "65536,", "high,"})
    void anAltitudeIsSignedOrHasADepthBit(String text, Integer metres) throws Exception {
        String altitude = "<anyExt><altitude><twobytes>" + text + "</twobytes></altitude></anyExt>";
        Coordinate coordinate = location(read(report(COORDINATE.replace(LATITUDE, LATITUDE + altitude))))
                .coordinate()
                .orElseThrow();
        assertThat(coordinate.altitudeMetres())
                .isEqualTo(metres == null ? OptionalInt.empty() : OptionalInt.of(metres));
    }

    @ParameterizedTest
    @CsvSource({
        "2030-01-31T12:00:00Z, 2030-01-31T12:00:00Z",
        "2030-01-31T12:00:00.5+01:30, 2030-01-31T10:30:00.5Z",
        "2030-01-31T12:00:00-0500, 2030-01-31T17:00:00Z",
        "2030-01-31T12:00:00.123456789012Z, 2030-01-31T12:00:00.123456789Z",
        "2030-01-31T12:00:00,",
        "2030-02-30T12:00:00Z,",
        "0000-12-31T12:00:00Z,",
        "+10000-01-01T00:00:00Z,",
        "9999-12-31T23:00:00-02:00,",
        "1896091200,"
    })
    void aTimestampNeedsAZoneAndAFourDigitYear(String text, Instant expected) throws Exception {
        Decoded<LocationInfo> decoded = read(report("<anyExt><locTimestamp>" + text + "</locTimestamp></anyExt>"));
        assertThat(location(decoded).timestamp()).isEqualTo(Optional.ofNullable(expected));
        assertThat(decoded.dropped()).hasSize(expected == null ? 1 : 0);
    }

    @Test
    void theNorthPoleIsBelievedUnlessTheDocumentLooksLikeMcops() throws Exception {
        String pole = report(COORDINATE.replace(">1<", ">8388607<"));
        assertThat(location(read(pole)).point()).contains(new Point(8388607, 2));
        assertThat(location(read(pole.replace("<?xml version='1.0'?>", ""))).point())
                .isEmpty();
    }

    @Test
    void theOldDialectsPlaceholdersAreNoLocation() throws Exception {
        String placeholders = "<NeighbouringEcgi>000</NeighbouringEcgi><MbmsSaId>0</MbmsSaId><MbsfnArea>0</MbsfnArea>";
        assertThat(location(read(report(placeholders))).locates()).isFalse();
    }

    @Test
    void variantSpellingsAndPlacesAreRead() throws Exception {
        Report report = (Report)
                read(report("<MbmsSaId><SaId TriggerId='t'>2</SaId></MbmsSaId><anyExt><CurrentServingNcgi><Ncgi>214007"
                                        + "0".repeat(36) + "</Ncgi></CurrentServingNcgi></anyExt>")
                                .replace("<Report ", "<Report ReportId='r' "))
                        .value();
        assertThat(report.reportId()).contains("r");
        assertThat(report.location().serving()).hasSize(2);
    }

    @Test
    void aReportCannotMakeUsKeepMuch() throws Exception {
        String tooLong = "x".repeat(257);
        Decoded<LocationInfo> decoded = read(report(("<NeighbouringEcgi>" + ECGI + "</NeighbouringEcgi>").repeat(500)
                        + "<anyExt><FunctionalAlias>" + tooLong + "</FunctionalAlias></anyExt>")
                .replace("<Report ", "<Report ReportID='" + tooLong + "' ")
                .replace(
                        "</Report>",
                        "<TriggerId>" + tooLong + "</TriggerId>" + "<TriggerId>t</TriggerId>".repeat(500)
                                + "</Report>"));
        assertThat(location(decoded).neighbours()).hasSize(32);
        assertThat(((Report) decoded.value()).triggerIds()).hasSize(63);
        assertThat(decoded.dropped())
                .extracting(Dropped::element)
                .containsOnly("ReportID", "TriggerId", "NeighbouringEcgi", "FunctionalAlias");
    }

    @Test
    void anEncryptedValueIsFlaggedAndNotCountedAsDropped() throws Exception {
        Decoded<LocationInfo> decoded =
                read(report(COORDINATE.replace(LATITUDE, "<latitude type='Encrypted'>" + ENCRYPTED + "</latitude>")));
        assertThat(decoded.encrypted()).isTrue();
        assertThat(decoded.dropped()).isEmpty();
        assertThat(read(report("<unknown>" + ENCRYPTED + "</unknown>")).encrypted())
                .isFalse();
    }

    @Test
    void whetherItIsAnEmergencyIsNeverGuessed() {
        assertRefused(document("<Report/>"), "ReportType");
        assertRefused(document("<Report ReportType='Emergency'/><Report ReportType='NonEmergency'/>"), "exactly one");
        assertRefused(document(""), "exactly one");
    }

    @Test
    void departuresFromTheStandardAreListedByLine() throws Exception {
        Part part = part(document("""
                <Report ReportId='r' ReportType='Emergency'><CurrentLocation>
                <CurrentCoordinate><longitude>2</longitude></CurrentCoordinate>
                <locTimestamp>2030-01-31T12:00:00Z</locTimestamp><Colour/>
                </CurrentLocation><TriggerId>t</TriggerId></Report>"""));
        assertThat(new Codec(1).departures(part))
                .map(Departure::toString)
                .containsExactly(
                        "line 1: ReportId is spelt ReportID in the schema",
                        "line 2: longitude holds text directly, as in the old dialect, where it should hold an element",
                        "line 2: CurrentCoordinate lacks latitude, which is mandatory",
                        "line 3: locTimestamp belongs in the anyExt of CurrentLocation",
                        "line 3: Colour is not an element of CurrentLocation",
                        "line 4: TriggerId is out of order in Report",
                        "CurrentCoordinate is dropped: latitude is missing");
    }
}
