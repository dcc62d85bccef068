package org.mcxloc.model;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** A reason for a client to report (TS 24.379 F.3.3). */
public sealed interface Trigger {
    /** The TriggerId. It is empty where a sender left it out, until {@link Configuration#withTriggerIds} fills it. */
    String id();

    /** The same trigger under another TriggerId. */
    Trigger withId(String id);

    /** The way across a border. */
    enum Direction {
        /** Inwards. */
        ENTER,
        /** Outwards. */
        EXIT
    }

    /** What an {@link AnyChange} watches. */
    enum Subject {
        /** The serving cell, E-UTRAN or NR. */
        CELL,
        /** The LTE tracking area. */
        TRACKING_AREA,
        /** The 5G tracking area. */
        NR_TRACKING_AREA,
        /** The serving network. */
        PLMN,
        /** The MBMS service area. */
        MBMS_SERVICE_AREA,
        /** The MBSFN area. */
        MBSFN_AREA,
        /** The 5G MBS frequency selection area. */
        MBS_AREA,
        /** The radio access, between LTE and NR. */
        RAT,
        /** Which of the areas of its {@link Geographic} triggers the client is in. */
        GEOGRAPHICAL_AREA
    }

    /** A signalling event. The last four are those of the schema's {@code tEmergencyEventType}. */
    enum Event {
        /** The user logs on. */
        INITIAL_LOG_ON,
        /** An ordinary group call starts. */
        GROUP_CALL_NON_EMERGENCY,
        /** An ordinary private call starts. */
        PRIVATE_CALL_NON_EMERGENCY,
        /** A configuration arrives. */
        LOCATION_CONFIGURATION_RECEIVED,
        /** The user takes on a functional alias. */
        FUNCTIONAL_ALIAS_ACTIVATION,
        /** The user gives up a functional alias. */
        FUNCTIONAL_ALIAS_DEACTIVATION,
        /** An emergency group call starts. */
        GROUP_CALL_EMERGENCY,
        /** An imminent peril group call starts. */
        GROUP_CALL_IMMINENT_PERIL,
        /** An emergency private call starts. */
        PRIVATE_CALL_EMERGENCY,
        /** The user raises an emergency alert. */
        INITIATE_EMERGENCY_ALERT
    }

    /** Fires on every change of its subject. */
    record AnyChange(String id, Subject subject) implements Trigger {
        @Override
        public AnyChange withId(String id) {
            return new AnyChange(id, subject);
        }
    }

    /** Fires on entering or leaving one cell or area of the network. */
    record Network(String id, Direction direction, NetworkId where) implements Trigger {
        @Override
        public Network withId(String id) {
            return new Network(id, direction, where);
        }
    }

    /** Fires on entering or leaving a geographical area. */
    record Geographic(String id, Direction direction, Area area) implements Trigger {
        /** Refuses an area that does not {@linkplain Area#fitsConfiguration fit a configuration}. */
        public Geographic {
            if (!area.fitsConfiguration()) {
                throw new IllegalArgumentException(
                        "a trigger's area is at most one polygon and one arc, with borders of up to 127 m");
            }
        }

        @Override
        public Geographic withId(String id) {
            return new Geographic(id, direction, area);
        }
    }

    /** Fires at an interval. */
    record Periodic(String id, Duration interval) implements Trigger {
        /** Refuses an interval under a second. */
        public Periodic {
            Ranges.check((double) interval.toSeconds(), 1, Integer.MAX_VALUE, "a period in seconds");
        }

        @Override
        public Periodic withId(String id) {
            return new Periodic(id, interval);
        }
    }

    /** Fires at a distance from the last report. */
    record Distance(String id, int metres) implements Trigger {
        /** Refuses a distance under a metre. */
        public Distance {
            Ranges.check(metres, 1, Integer.MAX_VALUE, "a distance in metres");
        }

        @Override
        public Distance withId(String id) {
            return new Distance(id, metres);
        }
    }

    /** Fires on a signalling event. */
    record Signalling(String id, Event event) implements Trigger {
        @Override
        public Signalling withId(String id) {
            return new Signalling(id, event);
        }
    }

    /**
     * Fires on time and distance together.
     *
     * @param rrcInactive applies while the client receives MBS traffic in RRC_INACTIVE state
     */
    record Adaptive(String id, Pace normal, Optional<Pace> rrcInactive) implements Trigger {
        @Override
        public Adaptive withId(String id) {
            return new Adaptive(id, normal, rrcInactive);
        }
    }

    /**
     * The parameters of an {@link Adaptive} trigger, with the standard's defaults filled in.
     *
     * @param minDistanceMetres empty stands for infinity
     */
    record Pace(
            Duration minPeriod, OptionalInt minDistanceMetres, Duration persistencePeriod, Duration additionalTime) {
        /** Refuses a negative time, an additional time under a second, and a distance under a metre. */
        public Pace {
            Ranges.check((double) minPeriod.toSeconds(), 0, Integer.MAX_VALUE, "MinPeriod");
            Ranges.check(minDistanceMetres.orElse(1), 1, Integer.MAX_VALUE, "MinDistance");
            Ranges.check((double) persistencePeriod.toSeconds(), 0, Integer.MAX_VALUE, "PersistencePeriod");
            Ranges.check((double) additionalTime.toSeconds(), 1, Integer.MAX_VALUE, "AdditionalTime");
        }
    }
}
