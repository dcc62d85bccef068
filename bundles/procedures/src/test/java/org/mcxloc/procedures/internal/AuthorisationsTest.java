package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.Location;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.Outbound.Kind;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;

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
    void aRadioThatChangesHandsSpeaksForItsLastUserInNoService() {
        get(function.register(
                device("pool"), List.of(token(SERVICE, "medic"), token(McService.MCDATA, "medic")), TEN_MINUTES));
        get(function.register(device("own"), List.of(token(McService.MCDATA, "medic")), TEN_MINUTES));
        get(function.publish(device("pool"), token(McService.MCVIDEO, "relief"), TEN_MINUTES));

        register("pool", "relief");

        assertThat(get(store.boundUser(McService.MCDATA, impu("pool")))).isEmpty();
        assertThat(get(store.boundUser(McService.MCDATA, impu("own")))).contains(id("medic"));
        assertThat(get(store.boundUser(McService.MCVIDEO, impu("pool")))).contains(id("relief"));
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

    @Test
    void aRefusalAtTheLimitBindsNoOtherServiceAndEvictsNobody() {
        set("maxDevices", "1");
        register("own", "medic");
        register("pool", "relief");
        List<Credentials> both = List.of(token(McService.MCDATA, "medic"), token(SERVICE, "medic"));
        assertRefused(Refusal.TOO_MANY_AUTHORISATIONS, () -> get(function.register(device("pool"), both, TEN_MINUTES)));
        assertThat(sender("pool").name()).isEqualTo(id("relief").uri());
        assertThat(get(store.boundUser(McService.MCDATA, impu("pool")))).isEmpty();
    }

    @Test
    void aDeregistrationDoesNotOvertakeARegistrationWhoseTokenIsStillBeingChecked() {
        CompletableFuture<TokenVerifier.Verdict> verdict = new CompletableFuture<>();
        plugins.addVerifier((service, token) -> verdict, Map.of(TokenVerifier.NAME, "jwt"));
        var registered = function.register(device("pool"), List.of(token(SERVICE, "medic")), TEN_MINUTES);
        var deregistered = function.register(device("pool"), List.of(), Duration.ZERO);
        verdict.complete(new TokenVerifier.Valid(id("medic"), clock.instant().plus(TEN_MINUTES)));
        get(registered);
        get(deregistered);
        assertUnbound("pool");
    }

    @Test
    void oneDevicesOldFixDoesNotEndTheWaitForAnothersFreshOne() {
        register("one", "medic");
        register("two", "medic");
        ask("control", "medic");
        wire.take(Kind.REQUEST);
        String requestId = wire.take(Kind.REQUEST).document(Request.class).requestId();
        Location old = at(AWAY).withTimestamp(clock.instant().minus(TEN_MINUTES));
        report("one", new Report(false, Optional.of(requestId), List.of(), Optional.empty(), old));
        report("two", DEPOT);
        assertThat(wire.take(Kind.REPORT).report().location().point()).contains(DEPOT);
    }

    @Test
    void aStoresCacheOfARadiosLastUserCostsItsNextUserNothing() {
        register("pool", "medic");
        register("pool", "relief");
        AtomicBoolean cached = new AtomicBoolean(true);
        InvocationHandler caching = (proxy, method, arguments) -> {
            if (method.getName().equals("boundUser") && arguments[0] == SERVICE && cached.getAndSet(false)) {
                return completedFuture(Optional.of(id("medic")));
            }
            return method.invoke(store, arguments);
        };
        plugins.addStore(
                (LocationStore) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {LocationStore.class}, caching),
                Map.of(LocationStore.NAME, "sqlite"));
        accept(function.asSender(SERVICE, origin("pool"), sender -> function.report(sender, reportOf(at(DEPOT)))));
        assertThat(get(store.read(new User(SERVICE, id("relief")))).latest()).isPresent();
        assertThat(get(store.read(new User(SERVICE, id("medic")))).latest()).isEmpty();

        cached.set(true);
        accept(function.register(device("pool"), List.of(), Duration.ZERO));
        assertUnbound("pool");
    }

    @Test
    void aDeviceThatMissedItsConfigurationGetsItAndTheOtherIsLeftAlone() {
        wire.answer = false;
        register("one", "medic");
        wire.answer = true;
        register("two", "medic");
        pass(Duration.ofSeconds(6));
        report("two", DEPOT);
        assertQuiet();
        report("one", DEPOT);
        assertThat(wire.take(Kind.CONFIGURATION).to()).isEqualTo(impu("one").uri());
        pass(Duration.ofMinutes(1));
        report("one", DEPOT);
        report("two", DEPOT);
        assertQuiet();
    }
}
