package org.mcxloc.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.client.Timeline.fix;
import static org.mcxloc.client.Timeline.metres;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.Shape;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Trigger.Direction;

/** TS 24.379 F.3.3, bullet 3 i. */
class AreaTriggersTest {
    private static final Polygon SQUARE =
            new Polygon(List.of(metres(0, -500), metres(1000, -500), metres(1000, 500), metres(0, 500)));
    private static final Trigger ANY = new Trigger.AnyChange("any", Trigger.Subject.GEOGRAPHICAL_AREA);

    private static Timeline watching(Shape shape, int inner, int outer) {
        Area area = new Area(List.of(shape), inner, outer);
        return Timeline.of(
                1,
                ANY,
                new Trigger.Geographic("in", Direction.ENTER, area),
                new Trigger.Geographic("out", Direction.EXIT, area));
    }

    /** One fix every ten seconds from second 10, along the equator. */
    private static List<String> walk(Timeline line, int... east) {
        for (int i = 0; i < east.length; i++) {
            line.at(10 * (i + 1), fix(east[i], 0));
        }
        return line.until(1000);
    }

    @Test
    void aPolygonFiresOncePerCrossing() {
        assertThat(walk(watching(SQUARE, 0, 0), -100, 100, 900, 1100, 1200)).containsExactly("20 any in", "40 any out");
    }

    @Test
    void theFirstFixFiresNothing() {
        assertThat(walk(watching(SQUARE, 0, 0), 500, 600, 1100)).containsExactly("30 any out");
    }

    @Test
    void aSectorHoldsOnlyTheBearingsThatItOpensTo() {
        Arc northEast = new Arc(metres(0, 0), 1000, 0, 44);
        Timeline line = watching(northEast, 0, 0)
                .at(10, fix(-300, 300))
                .at(20, fix(300, 300))
                .at(30, fix(300, -300))
                .at(40, fix(600, 600))
                .at(50, fix(800, 800));
        assertThat(line.until(60)).containsExactly("20 any in", "30 any out", "40 any in", "50 any out");
    }

    @Test
    void zigZaggingWithinTheBordersFiresNothing() {
        assertThat(walk(watching(SQUARE, 50, 80), -200, 40, -20, 40, 60, -70, 60, -70, -90, 40))
                .containsExactly("50 any in", "90 any out");
    }

    @Test
    void aCircleHasBordersToo() {
        assertThat(walk(watching(Arc.circle(metres(0, 0), 500), 50, 80), 600, 460, 440, 570, 590))
                .containsExactly("30 any in", "50 any out");
    }

    @Test
    void anyAreaChangeCoversBothWaysAcrossAnAreaThatHasOneTrigger() {
        Timeline line = Timeline.of(1, ANY, new Trigger.Geographic("in", Direction.ENTER, Area.of(SQUARE)));
        assertThat(walk(line, -100, 100, 1100)).containsExactly("20 any in", "30 any");
    }

    @Test
    void anAreaAddedAroundTheClientIsNotEntered() {
        Area area = Area.of(SQUARE);
        Timeline line = Timeline.of(1)
                .at(5, fix(500, 0))
                .at(
                        6,
                        engine -> engine.configure(Timeline.update(
                                new Trigger.Geographic("in", Direction.ENTER, area),
                                new Trigger.Geographic("out", Direction.EXIT, area))));
        assertThat(walk(line, 1100)).containsExactly("10 out");
    }

    @Test
    void anEmergencyAreaIsFollowedBeforeTheEmergency() {
        Area area = Area.of(SQUARE);
        Timeline line = new Timeline(new Configuration(
                        Configuration.Scope.FULL,
                        Timeline.asking(1),
                        Optional.empty(),
                        List.of(ANY),
                        List.of(
                                new Trigger.Geographic("in", Direction.ENTER, area),
                                new Trigger.Geographic("out", Direction.EXIT, area))))
                .at(10, fix(-100, 0))
                .at(20, fix(100, 0))
                .at(25, engine -> engine.emergency(true))
                .at(30, fix(200, 0))
                .at(40, fix(1100, 0));
        assertThat(line.until(50)).containsExactly("40 out");
    }
}
