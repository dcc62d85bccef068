package org.mcxloc.store.format;

import java.util.List;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;

/**
 * The stored numbers of an enum's constants: their places in a list that is part of the format. The enum may be
 * reordered freely; a list may only grow at its end.
 */
final class Codes<E extends Enum<E>> {
    static final Codes<McService> SERVICE = new Codes<>(List.of(McService.MCPTT, McService.MCVIDEO, McService.MCDATA));

    static final Codes<NetworkId.Kind> NETWORK = new Codes<>(List.of(
            NetworkId.Kind.ECGI,
            NetworkId.Kind.NCGI,
            NetworkId.Kind.TRACKING_AREA,
            NetworkId.Kind.NR_TRACKING_AREA,
            NetworkId.Kind.PLMN,
            NetworkId.Kind.MBMS_SERVICE_AREA,
            NetworkId.Kind.MBSFN_AREA,
            NetworkId.Kind.MBS_AREA));

    static final Codes<InterRatChange> INTER_RAT = new Codes<>(List.of(
            InterRatChange.MBS_TO_LTE_MBMS, InterRatChange.MBS_TO_LTE_UNICAST,
            InterRatChange.MBMS_TO_NR_MBS, InterRatChange.MBMS_TO_NR_UNICAST));

    static final Codes<Configuration.Scope> SCOPE =
            new Codes<>(List.of(Configuration.Scope.FULL, Configuration.Scope.UPDATE));

    static final Codes<RequestedLocation.Field> FIELD = new Codes<>(List.of(
            RequestedLocation.Field.SERVING_ECGI,
            RequestedLocation.Field.NEIGHBOURING_ECGI,
            RequestedLocation.Field.MBMS_SERVICE_AREA,
            RequestedLocation.Field.MBSFN_AREA,
            RequestedLocation.Field.COORDINATE,
            RequestedLocation.Field.SERVING_NCGI,
            RequestedLocation.Field.NEIGHBOURING_NCGI,
            RequestedLocation.Field.MBS_AREA,
            RequestedLocation.Field.BEARING_AND_SPEED));

    static final Codes<Trigger.Direction> DIRECTION =
            new Codes<>(List.of(Trigger.Direction.ENTER, Trigger.Direction.EXIT));

    static final Codes<Trigger.Subject> SUBJECT = new Codes<>(List.of(
            Trigger.Subject.CELL,
            Trigger.Subject.TRACKING_AREA,
            Trigger.Subject.NR_TRACKING_AREA,
            Trigger.Subject.PLMN,
            Trigger.Subject.MBMS_SERVICE_AREA,
            Trigger.Subject.MBSFN_AREA,
            Trigger.Subject.MBS_AREA,
            Trigger.Subject.RAT,
            Trigger.Subject.GEOGRAPHICAL_AREA));

    static final Codes<Trigger.Event> EVENT = new Codes<>(List.of(
            Trigger.Event.INITIAL_LOG_ON, Trigger.Event.GROUP_CALL_NON_EMERGENCY,
            Trigger.Event.PRIVATE_CALL_NON_EMERGENCY, Trigger.Event.LOCATION_CONFIGURATION_RECEIVED,
            Trigger.Event.FUNCTIONAL_ALIAS_ACTIVATION, Trigger.Event.FUNCTIONAL_ALIAS_DEACTIVATION,
            Trigger.Event.GROUP_CALL_EMERGENCY, Trigger.Event.GROUP_CALL_IMMINENT_PERIL,
            Trigger.Event.PRIVATE_CALL_EMERGENCY, Trigger.Event.INITIATE_EMERGENCY_ALERT));

    private final List<E> constants;

    private Codes(List<E> constants) {
        this.constants = constants;
    }

    List<E> constants() {
        return constants;
    }

    void write(Output out, E constant) {
        int code = constants.indexOf(constant);
        if (code < 0) {
            throw new IllegalStateException(constant + " has no stored code");
        }
        out.octet(code);
    }

    E read(Input in) {
        int code = in.octet();
        if (code >= constants.size()) {
            throw new FormatException("a stored value holds an unknown code");
        }
        return constants.get(code);
    }
}
