package org.mcxloc.store.format;

import java.util.Set;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Shape;
import org.mcxloc.model.Trigger;

/** A configuration with its triggers and their areas. */
final class ConfigurationForm {
    private static final int ANY_CHANGE = 0;
    private static final int NETWORK = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int PERIODIC = 3;
    private static final int DISTANCE = 4;
    private static final int SIGNALLING = 5;
    private static final int ADAPTIVE = 6;

    private static final int POLYGON = 0;
    private static final int ARC = 1;

    private ConfigurationForm() {}

    static void write(Output out, Configuration configuration) {
        Codes.SCOPE.write(out, configuration.scope());
        out.optional(configuration.nonEmergency(), ConfigurationForm::writeRequested)
                .optional(configuration.emergency(), ConfigurationForm::writeRequested)
                .list(configuration.triggers(), ConfigurationForm::writeTrigger)
                .list(configuration.emergencyTriggers(), ConfigurationForm::writeTrigger);
    }

    static Configuration read(Input in) {
        return new Configuration(
                Codes.SCOPE.read(in),
                in.optional(ConfigurationForm::readRequested),
                in.optional(ConfigurationForm::readRequested),
                in.list(ConfigurationForm::readTrigger),
                in.list(ConfigurationForm::readTrigger));
    }

    private static void writeRequested(Output out, RequestedLocation requested) {
        out.list(
                        Codes.FIELD.constants().stream()
                                .filter(requested.fields()::contains)
                                .toList(),
                        Codes.FIELD::write)
                .duration(requested.minimumInterval());
    }

    private static RequestedLocation readRequested(Input in) {
        return new RequestedLocation(Set.copyOf(in.list(Codes.FIELD::read)), in.duration());
    }

    private static void writeTrigger(Output out, Trigger trigger) {
        out.text(trigger.id());
        if (trigger instanceof Trigger.AnyChange any) {
            Codes.SUBJECT.write(out.octet(ANY_CHANGE), any.subject());
        } else if (trigger instanceof Trigger.Network network) {
            Codes.DIRECTION.write(out.octet(NETWORK), network.direction());
            LocationForm.writeNetworkId(out, network.where());
        } else if (trigger instanceof Trigger.Geographic geographic) {
            Codes.DIRECTION.write(out.octet(GEOGRAPHIC), geographic.direction());
            Area area = geographic.area();
            out.list(area.shapes(), ConfigurationForm::writeShape)
                    .number(area.innerBorderMetres())
                    .number(area.outerBorderMetres());
        } else if (trigger instanceof Trigger.Periodic periodic) {
            out.octet(PERIODIC).duration(periodic.interval());
        } else if (trigger instanceof Trigger.Distance distance) {
            out.octet(DISTANCE).number(distance.metres());
        } else if (trigger instanceof Trigger.Signalling signalling) {
            Codes.EVENT.write(out.octet(SIGNALLING), signalling.event());
        } else {
            Trigger.Adaptive adaptive = (Trigger.Adaptive) trigger;
            writePace(out.octet(ADAPTIVE), adaptive.normal());
            out.optional(adaptive.rrcInactive(), ConfigurationForm::writePace);
        }
    }

    private static Trigger readTrigger(Input in) {
        String id = in.text();
        return switch (in.octet()) {
            case ANY_CHANGE -> new Trigger.AnyChange(id, Codes.SUBJECT.read(in));
            case NETWORK -> new Trigger.Network(id, Codes.DIRECTION.read(in), LocationForm.readNetworkId(in));
            case GEOGRAPHIC ->
                new Trigger.Geographic(
                        id,
                        Codes.DIRECTION.read(in),
                        new Area(in.list(ConfigurationForm::readShape), in.integer(), in.integer()));
            case PERIODIC -> new Trigger.Periodic(id, in.duration());
            case DISTANCE -> new Trigger.Distance(id, in.integer());
            case SIGNALLING -> new Trigger.Signalling(id, Codes.EVENT.read(in));
            case ADAPTIVE -> new Trigger.Adaptive(id, readPace(in), in.optional(ConfigurationForm::readPace));
            default -> throw new FormatException("a stored trigger is of an unknown kind");
        };
    }

    /** A trigger's area holds no other shapes than these two. */
    private static void writeShape(Output out, Shape shape) {
        if (shape instanceof Polygon polygon) {
            out.octet(POLYGON).list(polygon.corners(), LocationForm::writePoint);
        } else {
            Arc arc = (Arc) shape;
            LocationForm.writePoint(out.octet(ARC), arc.centre());
            out.number(arc.radiusMetres()).number(arc.offsetCode()).number(arc.includedCode());
        }
    }

    private static Shape readShape(Input in) {
        return switch (in.octet()) {
            case POLYGON -> new Polygon(in.list(LocationForm::readPoint));
            case ARC -> new Arc(LocationForm.readPoint(in), in.integer(), in.integer(), in.integer());
            default -> throw new FormatException("a stored shape is of an unknown kind");
        };
    }

    private static void writePace(Output out, Trigger.Pace pace) {
        out.duration(pace.minPeriod())
                .optionalNumber(pace.minDistanceMetres())
                .duration(pace.persistencePeriod())
                .duration(pace.additionalTime());
    }

    private static Trigger.Pace readPace(Input in) {
        return new Trigger.Pace(in.duration(), in.optionalNumber(), in.duration(), in.duration());
    }
}
