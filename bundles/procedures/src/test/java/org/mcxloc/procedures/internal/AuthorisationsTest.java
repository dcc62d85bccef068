package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.McService;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.Outbound.Kind;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.store.Device;

class AuthorisationsTest extends Rig {
    private static final Duration TEN_MINUTES = Duration.ofMinutes(10);

    /** A token is the name of its user, and lasts an hour. */
    @BeforeEach
    void addVerifier() {
        plugins.addVerifier(
                (service, token) -> completedFuture(
                        token.equals("bad")
                                ? new TokenVerifier.Invalid("bad")
                                : new TokenVerifier.Valid(
                                        id(token), clock.instant().plus(Duration.ofHours(1)))),
                Map.of(TokenVerifier.NAME, "jwt"));
        row(id("medic"), "", CREW, "report request", "");
    }

    private static Device device(String name) {
        return new Device(impu(name), Optional.empty());
    }

    private static Credentials token(McService service, String token) {
        return new Credentials(service, token, "client", Optional.empty(), false);
    }

    private void register(String device, String user) {
        accept(function.register(device(device), List.of(token(SERVICE, user)), TEN_MINUTES));
        assertThat(wire.take(Kind.CONFIGURATION).to()).isEqualTo(impu(device).uri());
    }

    private void assertUnbound(String device) {
        assertRefused(Refusal.USER_UNKNOWN, () -> report(device, DEPOT));
    }

    @Test
    void aBindingLapsesUnaided() {
        register("pool", "medic");
        report("pool", DEPOT);
        pass(TEN_MINUTES);
        assertUnbound("pool");
    }

    @Test
    void aRefreshExtendsABindingButNotPastItsToken() {
        register("pool", "medic");
        accept(function.register(device("pool"), List.of(), Duration.ofDays(1)));
        pass(Duration.ofMinutes(59));
        assertThat(sender("pool").name()).isEqualTo(id("medic").uri());
        pass(Duration.ofMinutes(1));
        assertUnbound("pool");
    }

    @Test
    void oneBadTokenBindsNothing() {
        assertRefused(
                Refusal.AUTHORISATION_FAILED,
                () -> accept(function.register(
                        device("pool"),
                        List.of(token(SERVICE, "medic"), token(McService.MCDATA, "bad")),
                        TEN_MINUTES)));
        assertUnbound("pool");
    }

    @Test
    void theLimitCountsDevicesAndNotRepeats() {
        set("maxDevices", "2");
        register("one", "medic");
        register("two", "medic");
        register("two", "medic");
        assertRefused(Refusal.TOO_MANY_AUTHORISATIONS, () -> register("three", "medic"));
        accept(function.register(device("one"), List.of(), Duration.ZERO));
        register("three", "medic");
    }

    @Test
    void everyDeviceIsAskedAndTheOneThatAskedIsAnswered() {
        register("one", "medic");
        register("two", "medic");
        ask("control", "medic");
        assertThat(List.of(wire.take(Kind.REQUEST).to(), wire.take(Kind.REQUEST).to()))
                .containsExactlyInAnyOrder(impu("one").uri(), impu("two").uri());
        report("one", DEPOT);
        wire.take(Kind.REPORT);
        ask("two", "medic");
        assertThat(wire.take(Kind.REPORT).to()).isEqualTo(impu("two").uri());
        assertQuiet();
    }

    @Test
    void aRadioThatChangesHandsIsNoLongerAskedForItsLastUser() {
        register("pool", "medic");
        register("pool", "relief");
        assertThat(sender("pool").name()).isEqualTo(id("relief").uri());
        ask("control", "medic");
        assertQuiet();
    }

    @Test
    void aStandingBindingCannotBeTakenOver() {
        assertRefused(Refusal.AUTHORISATION_FAILED, () -> register("engine", "medic"));
    }

    @Test
    void aKeyServesOnlyItsOwnUser() {
        Credentials borrowed = new Credentials(SERVICE, "medic", "client", Optional.of(id("engine")), false);
        assertRefused(Refusal.DECRYPTION_FAILED, () -> get(function.publish(device("pool"), borrowed, TEN_MINUTES)));
        home.write("keys.csv", "party,key_id,key,protection", id("medic") + ",,,sign");
        assertRefused(Refusal.INTEGRITY_FAILED, () -> register("pool", "medic"));
    }

    @Test
    void eachRefreshOfAPublicationReplacesItsEntityTag() {
        Published first =
                get(function.publish(device("pool"), token(SERVICE, "medic"), Duration.ofSeconds(4_294_967_295L)));
        assertThat(first.lifetime()).isBetween(Duration.ofMinutes(59), Duration.ofHours(1));
        List<Device> pool = List.of(device("pool"));
        Published second = get(function.republish(pool, first.entityTag(), Optional.empty(), TEN_MINUTES));
        assertRefused(
                Refusal.UNKNOWN_PUBLICATION,
                () -> get(function.republish(pool, first.entityTag(), Optional.empty(), Duration.ZERO)));
        assertRefused(
                Refusal.UNKNOWN_PUBLICATION,
                () -> get(function.republish(
                        List.of(device("other")), second.entityTag(), Optional.empty(), Duration.ZERO)));
        get(function.republish(pool, second.entityTag(), Optional.empty(), Duration.ZERO));
        assertUnbound("pool");
    }
}
