package org.mcxloc.xml.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.RequestedLocation.Field;
import org.mcxloc.xml.internal.jaxb.ConfigurationXml;
import org.mcxloc.xml.internal.jaxb.Extensible;
import org.mcxloc.xml.internal.jaxb.RequestedXml;

/** Maps a Configuration to the model and back. */
record ConfigurationMapping(AreaMapping areas) {
    private static final Set<Field> EXTENSIONS =
            Set.of(Field.SERVING_NCGI, Field.NEIGHBOURING_NCGI, Field.MBS_AREA, Field.BEARING_AND_SPEED);

    Configuration read(ConfigurationXml xml, Fields fields) {
        return new Configuration(
                scope(Objects.requireNonNullElse(xml.scope, "Full")),
                fields.one("NonEmergencyLocationInformation", xml.nonEmergency, ConfigurationMapping::requested),
                fields.one("EmergencyLocationInformation", xml.emergency, ConfigurationMapping::requested),
                CriteriaReader.read(xml.criteria, areas, fields),
                CriteriaReader.read(Extensible.extended(xml, x -> x.emergencyCriteria), areas, fields));
    }

    ConfigurationXml write(Configuration configuration) {
        if (configuration.documents().size() > 1) {
            throw new IllegalArgumentException("the configuration does not fit one document: write its documents()");
        }
        ConfigurationXml xml = new ConfigurationXml();
        xml.scope = configuration.scope() == Configuration.Scope.FULL ? "Full" : "Update";
        configuration.nonEmergency().ifPresent(requested -> xml.nonEmergency.add(requested(requested)));
        configuration.emergency().ifPresent(requested -> xml.emergency.add(requested(requested)));
        xml.criteria.add(CriteriaWriter.write(configuration.triggers(), areas));
        // An empty block would silence a client in an emergency, where a missing one falls back to the other.
        if (!configuration.emergencyTriggers().isEmpty()) {
            Extensible.extension(xml, ConfigurationXml::new)
                    .emergencyCriteria
                    .add(CriteriaWriter.write(configuration.emergencyTriggers(), areas));
        }
        return xml;
    }

    private static Configuration.Scope scope(String text) {
        return switch (text.trim().toLowerCase(Locale.ROOT)) {
            case "full" -> Configuration.Scope.FULL;
            case "update" -> Configuration.Scope.UPDATE;
            default -> throw new IllegalArgumentException("ConfigScope must be Full or Update");
        };
    }

    private static RequestedLocation requested(RequestedXml xml) {
        return new RequestedLocation(
                Arrays.stream(Field.values())
                        .filter(field ->
                                !Extensible.extended(xml, x -> marks(x, field)).isEmpty())
                        .collect(Collectors.toSet()),
                Duration.ofSeconds(Fields.integer("minimumIntervalLength", xml.minimumInterval, 1, Integer.MAX_VALUE)));
    }

    private static RequestedXml requested(RequestedLocation requested) {
        RequestedXml xml = new RequestedXml();
        for (Field field : requested.fields()) {
            marks(EXTENSIONS.contains(field) ? Extensible.extension(xml, RequestedXml::new) : xml, field)
                    .add("");
        }
        xml.minimumInterval.add(Long.toString(requested.minimumInterval().toSeconds()));
        return xml;
    }

    private static List<String> marks(RequestedXml xml, Field field) {
        return switch (field) {
            case SERVING_ECGI -> xml.servingEcgi;
            case NEIGHBOURING_ECGI -> xml.neighbouringEcgi;
            case MBMS_SERVICE_AREA -> xml.mbmsArea;
            case MBSFN_AREA -> xml.mbsfnArea;
            case COORDINATE -> xml.coordinate;
            case SERVING_NCGI -> xml.servingNcgi;
            case NEIGHBOURING_NCGI -> xml.neighbouringNcgi;
            case MBS_AREA -> xml.mbsArea;
            case BEARING_AND_SPEED -> xml.bearingAndSpeed;
        };
    }
}
