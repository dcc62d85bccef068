package org.mcxloc.xml.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which children each element of a location document has in TS 24.379 F.3. */
final class Grammar {
    /**
     * One rule for each element with children: its children in order, then after a bar those of its {@code anyExt}. A
     * child is optional and single unless it is marked mandatory (!) or repeatable (*).
     */
    private static final String RULES = """
            location-info: Configuration Request Report
            Request: | LocationFilter
            LocationFilter: AreaIdentifier! AreaIn!
            Report: TriggerId* mcptt-reporting-uri CurrentLocation!
            CurrentLocation: CurrentServingEcgi NeighbouringEcgi* MbmsSaId MbsfnArea CurrentCoordinate \
            | CurrentServingNcgi CL_NeighbouringNcgi* CL_5GMbsfsaArea CL_BearingAndSpeed locTimestamp FunctionalAlias \
            InterRatType
            CurrentServingEcgi NeighbouringEcgi: Ecgi
            MbmsSaId: SaId
            MbsfnArea: MbsfnAreaId
            CurrentServingNcgi CL_NeighbouringNcgi: | Ncgi
            CL_5GMbsfsaArea: | NR5GMbsfsaAreaId
            CL_BearingAndSpeed: BearingAndSpeed
            CurrentCoordinate Corner Center: longitude! latitude! | altitude horizontalaccuracy verticalaccuracy
            longitude latitude: threebytes
            altitude: twobytes
            horizontalaccuracy verticalaccuracy: onebyteunsignedhalfrange
            Configuration: NonEmergencyLocationInformation EmergencyLocationInformation TriggeringCriteria! \
            | EmergencyTriggeringCriteria
            NonEmergencyLocationInformation EmergencyLocationInformation: ServingEcgi NeighbouringEcgi* MbmsSaId \
            MbsfnArea GeographicalCoordinate minimumIntervalLength! \
            | ServingNcgi NeighbouringNcgi* NR5GMbsfsaArea R_BearingAndSpeed
            TriggeringCriteria EmergencyTriggeringCriteria: CellChange TrackingAreaChange PlmnChange MbmsSaChange \
            MbsfnAreaChange PeriodicReport TravelledDistance McpttSignallingEvent GeographicalAreaChange! \
            | RatTypeChange NR5GMbsfsaAreaChange NR5GTrackingAreaChange AddaptiveTrigger
            CellChange: AnyCellChange EnterSpecificCell* ExitSpecificCell* | EnterSpecificNRCell* ExitSpecificNRCell*
            TrackingAreaChange: AnyTrackingAreaChange EnterSpecificTrackingArea* ExitSpecificTrackingArea*
            NR5GTrackingAreaChange: Any5GTrackingAreaChange EnterSpecific5GTrackingArea* ExitSpecific5GTrackingArea*
            PlmnChange: AnyPlmnChange EnterSpecificPlmn* ExitSpecificPlmn*
            MbmsSaChange: AnyMbmsSaChange EnterSpecificMbmsSa ExitSpecificMbmsSa \
            | EnterSpecificMbmsSa* ExitSpecificMbmsSa*
            MbsfnAreaChange: EnterSpecificMbsfnArea ExitSpecificMbsfnArea \
            | AnyMbsfnAreaChange EnterSpecificMbsfnArea* ExitSpecificMbsfnArea*
            NR5GMbsfsaAreaChange: EnterSpecific5GMbsfsaArea ExitSpecific5GMbsfsaArea \
            | Any5GMbsfsaAreaChange EnterSpecific5GMbsfsaArea* ExitSpecific5GMbsfsaArea*
            RatTypeChange: AnyRatTypeChange
            McpttSignallingEvent: InitialLogOn GroupCallNonEmergency PrivateCallNonEmergency \
            LocationConfigurationReceived | FunctionalAliasActivation FunctionalAliasDeactivation GroupCallEmergency \
            GroupCallImminentPeril PrivateCallEmergency InitiateEmergencyAlert
            AddaptiveTrigger: MinPeriod MinDistance PersistencePeriod AdditionalTime RRC_INACTIVE_MinPeriod \
            RRC_INACTIVE_MinDistance RRC_INACTIVE_PersistencePeriod RRC_INACTIVE_AdditionalTime
            GeographicalAreaChange: AnyAreaChange EnterSpecificAreaType ExitSpecificAreaType
            EnterSpecificAreaType ExitSpecificAreaType: GeographicalArea!
            GeographicalArea: PolygonArea EllipsoidArcArea | InnerBorderWidth OuterBorderWidth
            PolygonArea: Corner*
            EllipsoidArcArea: Center! Radius! OffsetAngle! IncludedAngle!
            """;

    /** A child that an element may have. */
    record Child(String name, boolean mandatory, boolean repeats) {}

    /** The children of an element, and those of its {@code anyExt}. */
    record Rule(List<Child> children, List<Child> extensions) {}

    private static final Rule LEAF = new Rule(List.of(), List.of());
    private static final Map<String, Rule> BY_PARENT = new HashMap<>();

    static {
        for (String line : RULES.lines().toList()) {
            String[] sides = (line + "|").split("[:|]", -1);
            Rule rule = new Rule(children(sides[1]), children(sides[2]));
            children(sides[0]).forEach(parent -> BY_PARENT.put(parent.name(), rule));
        }
    }

    private Grammar() {}

    static Rule of(String parent) {
        return BY_PARENT.getOrDefault(parent, LEAF);
    }

    static Set<String> names() {
        Set<String> names = new HashSet<>(BY_PARENT.keySet());
        names.add("anyExt");
        for (Rule rule : BY_PARENT.values()) {
            rule.children().forEach(child -> names.add(child.name()));
            rule.extensions().forEach(child -> names.add(child.name()));
        }
        return names;
    }

    private static List<Child> children(String words) {
        return Arrays.stream(words.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> new Child(word.replace("!", "").replace("*", ""), word.endsWith("!"), word.endsWith("*")))
                .toList();
    }
}
