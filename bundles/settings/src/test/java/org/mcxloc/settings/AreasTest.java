package org.mcxloc.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Point;

class AreasTest extends HomeFixture {
    private static final String ALERT = "'kind':'emergency-alert'";

    @Test
    void aMultiPolygonHasPartsAndHoles() throws Exception {
        String parts =
                "[[" + ring(10, 10, 11, 11) + "," + ring(10.4, 10.4, 10.6, 10.6) + "],[" + ring(-5, -5, -4, -4) + "]]";
        Area area = areas(feature("'id':'district'", "MultiPolygon", parts))
                .find("district")
                .orElseThrow()
                .area();
        assertThat(area.contains(Point.ofDegrees(10.2, 10.2))).isTrue();
        assertThat(area.contains(Point.ofDegrees(-4.5, -4.5))).isTrue();
        assertThat(area.contains(Point.ofDegrees(10.5, 10.5))).isFalse();
    }

    @Test
    void aPointWithARadiusIsACircleAndTheIdMayBeOnTheFeature() throws Exception {
        String circle = feature("'Radius':'250','kind':null", "Point", "['2,1',48.1,35]")
                .replace("{'type':'Feature',", "{'type':'Feature','id':7,");
        assertThat(areas(circle).all())
                .containsExactly(new NamedArea(
                        "7",
                        NamedArea.Kind.PLAIN,
                        Optional.empty(),
                        Area.of(Arc.circle(Point.ofDegrees(48.1, 2.1), 250))));
    }

    @Test
    void aSmallNoticeAreaCanBeEnteredAndDoesNotFlap() throws Exception {
        Areas areas = areas(feature("'id':'hydrant','radius':10," + ALERT, "Point", "[0,0]"));
        Area area = areas.all().get(0).area();
        Point twentyMetresNorth = Point.ofDegrees(20 / 110_574.0, 0);
        assertThat(area.holds(Point.ofDegrees(8 / 110_574.0, 0), false)).isTrue();
        assertThat(area.holds(twentyMetresNorth, false)).isFalse();
        assertThat(area.holds(twentyMetresNorth, true)).isTrue();
        assertThat(area.holds(Point.ofDegrees(30 / 110_574.0, 0), true)).isFalse();
        assertThat(areas.noticeAreasAround(Point.ofDegrees(24 / 110_574.0, 0))).hasSize(1);
    }

    @Test
    void theIndexFindsAreasOnBothSidesOfTheAntimeridian() throws Exception {
        Areas areas = areas(
                box("'id':'jumps'," + ALERT, -18, 179, -16, -179),
                box("'id':'runs-on'," + ALERT, -18, 179, -16, 181),
                feature("'id':'round','radius':90000," + ALERT, "Point", "[-179.9,-17]"),
                box("'id':'plain'", -18, 179, -16, -179));
        for (double longitude : new double[] {179.5, -179.5, 180}) {
            assertThat(areas.noticeAreasAround(Point.ofDegrees(-17, longitude)))
                    .extracting(NamedArea::id)
                    .containsExactlyInAnyOrder("jumps", "runs-on", "round");
        }
        assertThat(areas.noticeAreasAround(Point.ofDegrees(-17, 0))).isEmpty();
    }

    @Test
    void theIndexMissesNothingThatAFullSearchFinds() throws Exception {
        Random random = new Random(1);
        Areas areas = areas(IntStream.range(0, 150)
                .mapToObj(i -> feature(
                        "'id':%s,'radius':%s,%s".formatted(i, 1 + random.nextInt(2_000_000), ALERT),
                        "Point",
                        "[%s,%s]".formatted(random.nextDouble(-180, 180), random.nextDouble(-90, 90))))
                .toArray(String[]::new));
        for (int i = 0; i < 300; i++) {
            Point point = Point.ofDegrees(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
            assertThat(areas.noticeAreasAround(point))
                    .doesNotHaveDuplicates()
                    .containsAll(areas.all().stream()
                            .filter(area -> area.area().holds(point, true))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'radius':5 | Point | [1,1] | needs an id",
                "'id':'first','radius':5 | Point | [1,1] | already on line 2",
                "'id':'a' | Point | [1,1] | needs the property radius",
                "'id':'a','radius':-5 | Point | [1,1] | radius: '-5' must be from 1",
                "'id':'a','radius':'1,500' | Point | [1,1] | thousands or a fraction",
                "'id':'a','radius':5 | Point | [35,139] | [longitude, latitude]",
                "'id':'a','radius':5,'innerBorder':5 | Point | [1,1] | nobody could enter",
                "'id':'a','radius':5,'kind':'emergency-alrt' | Point | [1,1] | did you mean emergency-alert?",
                "'id':'a','radius':5,'kind':'group' | Point | [1,1] | needs the property group",
                "'id':'a' | LineString | [[1,1],[2,2]] | must be a Polygon",
                "'id':'a' | Polygon | [[[1,1],[2,2],[1,1]]] | at least 3 corners",
                "'id':'a' | Polygon | [[1,1],[2,2],[1,2]] | two numbers",
                "'id':'a' 'radius':5 | Point | [1,1] | not JSON"
            })
    void aBadFeatureIsRefusedWithItsLineAndCause(String properties, String type, String coordinates, String cause)
            throws Exception {
        write("areas.geojson", features(box("'id':'first'", 1, 1, 2, 2), feature(properties, type, coordinates)));
        assertThat(refusal()).startsWith("areas.geojson, line 3: ").contains(cause);
    }

    @Test
    void anotherReferenceSystemAndDeepNestingAreRefused() throws Exception {
        write("areas.geojson", features().replaceFirst("\\{", "{\"crs\":{\"properties\":{\"name\":\"EPSG:3857\"}},"));
        assertThat(refusal()).contains("export the file in WGS 84");
        write("areas.geojson", "[".repeat(100_000));
        assertThat(refusal()).contains("line 1", "nesting depth");
    }

    @Test
    void aBorderThatCrossesItselfWarns() throws Exception {
        areas(feature("'id':'bow'", "Polygon", "[[[0,0],[1,1],[1,0],[0,1],[0,0]]]"));
        assertThat(warnings).singleElement().asString().contains("'bow'", "crosses");
    }

    private Areas areas(String... features) throws Exception {
        write("areas.geojson", features(features));
        return read().areas();
    }
}
