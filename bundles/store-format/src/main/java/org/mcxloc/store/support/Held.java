package org.mcxloc.store.support;

import java.lang.ref.WeakReference;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.mcxloc.model.Impu;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.format.StoredForm;

/** What a store keeps in memory of one user. It is immutable, and kept as bytes, which are a tenth of the objects. */
public final class Held {
    /** What is held of an unknown user. */
    public static final Held NOTHING = new Held(null, null, null, null, Long.MAX_VALUE);

    // Most clients have the same configuration, which is larger than all the rest of a user.
    private static final Map<Configured, WeakReference<Configured>> CONFIGURATIONS = new WeakHashMap<>();

    private final byte @Nullable [] latest;
    private final byte @Nullable [] newest;
    private final byte @Nullable [] stateButConfigured;
    private final @Nullable Configured configured;
    private final long firstLapse;

    private Held(
            byte @Nullable [] latest,
            byte @Nullable [] newest,
            byte @Nullable [] stateButConfigured,
            @Nullable Configured configured,
            long firstLapse) {
        this.latest = latest;
        this.newest = newest;
        this.stateButConfigured = stateButConfigured;
        this.configured = configured;
        this.firstLapse = firstLapse;
    }

    /** With a stored sighting applied, as {@link LocationStore#record} describes. */
    public Held with(byte[] sighting, Instant now) {
        long time = StoredForm.timeOf(sighting);
        long horizon = now.toEpochMilli() + LocationStore.CLOCK_TOLERANCE.toMillis();
        return new Held(
                StoredForm.locates(sighting) && !measuredAfter(latest, time, horizon) ? sighting : latest,
                measuredAfter(newest, time, horizon) ? newest : sighting,
                stateButConfigured,
                configured,
                firstLapse);
    }

    /** With another state. */
    public Held with(ClientState state) {
        ClientState rest = new ClientState(state.bindings(), state.routes(), Optional.empty(), state.presences());
        return new Held(
                latest,
                newest,
                rest.equals(ClientState.NONE) ? null : StoredForm.of(rest),
                state.configured().map(Held::shared).orElse(null),
                state.bindings().stream()
                        .mapToLong(binding -> StoredForm.millis(binding.expires()))
                        .min()
                        .orElse(Long.MAX_VALUE));
    }

    /** Of the sightings that locate the user, the one measured last. The array is the very one that was given. */
    public byte @Nullable [] latest() {
        return latest;
    }

    /** The sighting measured last, with or without a location. The array is the very one that was given. */
    public byte @Nullable [] newest() {
        return newest;
    }

    /** The client's state. */
    public ClientState state() {
        ClientState rest = stateButConfigured == null ? ClientState.NONE : StoredForm.state(stateButConfigured);
        return configured == null ? rest : rest.withConfigured(configured);
    }

    /** The same as a value. */
    public Snapshot snapshot(User user) {
        return new Snapshot(
                user,
                Optional.ofNullable(latest).map(bytes -> StoredForm.sighting(user, bytes)),
                inEmergency(),
                state());
    }

    /** Whether the user has a live binding to the identity. */
    public boolean binds(Impu impu, Instant now) {
        return Bindings.liveUntil(state(), impu, now).isPresent();
    }

    /** Whether a binding has lapsed. It decodes nothing. */
    public boolean hasLapsed(Instant now) {
        return firstLapse <= now.toEpochMilli();
    }

    /** Whether its snapshot is that of an unknown user. */
    public boolean isEmpty() {
        return latest == null && stateButConfigured == null && configured == null && !inEmergency();
    }

    boolean inEmergency() {
        return newest != null && StoredForm.isEmergency(newest);
    }

    private static boolean measuredAfter(byte @Nullable [] sighting, long time, long horizon) {
        long measured = sighting == null ? Long.MIN_VALUE : StoredForm.timeOf(sighting);
        return measured > time && measured <= horizon;
    }

    private static Configured shared(Configured configured) {
        if (configured.resendAt().isPresent()) {
            return configured;
        }
        synchronized (CONFIGURATIONS) {
            WeakReference<Configured> reference = CONFIGURATIONS.get(configured);
            Configured known = reference == null ? null : reference.get();
            if (known != null) {
                return known;
            }
            CONFIGURATIONS.put(configured, new WeakReference<>(configured));
            return configured;
        }
    }
}
