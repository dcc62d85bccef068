package org.mcxloc.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.xml.Xml.LATITUDE;
import static org.mcxloc.xml.Xml.LONGITUDE;
import static org.mcxloc.xml.Xml.assertRefused;
import static org.mcxloc.xml.Xml.document;
import static org.mcxloc.xml.Xml.part;
import static org.mcxloc.xml.Xml.read;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.Point;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;

class ConfigurationTest {
    private static final String DISTANCE = "<TravelledDistance>500</TravelledDistance>";
    private static final String CIRCLE =
            "<GeographicalAreaChange><ExitSpecificArea TriggerId='a'><GeographicalArea><EllipsoidArcArea><Center>"
                    + LONGITUDE + LATITUDE
                    + "</Center><Radius>9</Radius><OffsetAngle>0</OffsetAngle><IncludedAngle>179</IncludedAngle>"
                    + "</EllipsoidArcArea></GeographicalArea></ExitSpecificArea></GeographicalAreaChange>";

    @Test
    void variantSpellingsAreReadAndDefaultsFilledIn() throws Exception {
        String content = configuration(DISTANCE + CIRCLE + "<anyExt><AdaptiveTrigger TriggerId='b'/></anyExt>")
                .replace(
                        "<Configuration>",
                        "<Configuration><EmergencyLocationInformation><GeographicalCordinate/>"
                                + "<minimumIntervalLength>3</minimumIntervalLength></EmergencyLocationInformation>");
        Configuration configuration = (Configuration) read(content).value();
        assertThat(configuration.scope()).isEqualTo(Configuration.Scope.FULL);
        assertThat(configuration.emergency())
                .contains(new RequestedLocation(Set.of(RequestedLocation.Field.COORDINATE), Duration.ofSeconds(3)));
        assertThat(configuration.triggers())
                .containsExactlyInAnyOrder(
                        new Trigger.Distance("", 500),
                        new Trigger.Geographic("a", Trigger.Direction.EXIT, Area.of(Arc.circle(new Point(1, 2), 9))),
                        new Trigger.Adaptive(
                                "b",
                                new Trigger.Pace(
                                        Duration.ZERO, OptionalInt.empty(), Duration.ZERO, Duration.ofSeconds(1)),
                                Optional.empty()));
        assertThat(new Codec(1).departures(part(content)))
                .map(Departure::text)
                .contains(
                        "TravelledDistance lacks its TriggerId",
                        "AdaptiveTrigger is spelt AddaptiveTrigger in the schema");
    }

    static Stream<String> unreadableTriggers() {
        return Stream.of(
                "<PeriodicReport TriggerId='p'>0</PeriodicReport>",
                "<PeriodicReport TriggerId='p'>1</PeriodicReport><PeriodicReport TriggerId='q'>2</PeriodicReport>",
                "<PeriodicReport TriggerId='" + "x".repeat(257) + "'>1</PeriodicReport>",
                "<CellChange><EnterSpecificCell TriggerId='c'>000</EnterSpecificCell></CellChange>",
                "<anyExt><AddaptiveTrigger><MinDistance>far</MinDistance></AddaptiveTrigger></anyExt>",
                CIRCLE.replace("179", "180"),
                CIRCLE.replace(LATITUDE, ""),
                CIRCLE.replace("EllipsoidArcArea", "PolygonArea"),
                CIRCLE.replace(
                        "</GeographicalArea>",
                        "<anyExt><InnerBorderWidth>128</InnerBorderWidth></anyExt></GeographicalArea>"));
    }

    @ParameterizedTest
    @MethodSource("unreadableTriggers")
    void anUnreadableTriggerIsDroppedAndTheOthersKept(String trigger) throws Exception {
        Decoded<LocationInfo> decoded = read(configuration(trigger + DISTANCE));
        assertThat(((Configuration) decoded.value()).triggers()).containsExactly(new Trigger.Distance("", 500));
        assertThat(decoded.dropped()).hasSize(1);
    }

    @Test
    void anUnknownScopeOrTooManyTriggersIsRefused() {
        assertRefused(document("<Configuration ConfigScope='Partial'/>"), "ConfigScope");
        assertRefused(
                configuration("<PlmnChange>" + "<ExitSpecificPlmn>214007</ExitSpecificPlmn>".repeat(256)
                        + "</PlmnChange>" + DISTANCE),
                "over 256 triggers");
    }

    private static String configuration(String criteria) {
        return document("<Configuration><TriggeringCriteria>" + criteria + "</TriggeringCriteria></Configuration>");
    }
}
