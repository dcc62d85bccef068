package org.mcxloc.procedures.internal.plugin;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcxloc.authorization.LocationPolicy;
import org.mcxloc.authorization.PartnerResolver;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.procedures.LocationListener;
import org.mcxloc.procedures.operator.Monitor;
import org.mcxloc.procedures.port.Complaint;
import org.mcxloc.procedures.port.Outbound;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Peer;
import org.mcxloc.settings.Settings;
import org.mcxloc.store.LocationStore;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Follows the services that come and go, so that the procedures themselves never have to restart for them. */
@Component(service = Plugins.class)
public final class Plugins {
    private static final Monitor NO_MONITOR = new Monitor() {};
    private static final String TRANSPORT = "sip";

    private final Home home;
    private final Tasks tasks = new Tasks();
    private final Policies policies;
    private final Stores stores;
    private final Events events;
    private final Named<TokenVerifier> verifiers;
    private final Named<Outbound> outbound;
    private final Map<Object, ListenerFeed> feeds = new ConcurrentHashMap<>();
    private final Complaint unverified = new Complaint(Plugins.class);
    private final Runnable stopFollowing;
    private final AtomicReference<@Nullable PartnerResolver> resolver = new AtomicReference<>();
    private final AtomicReference<Monitor> monitor = new AtomicReference<>(NO_MONITOR);

    @Activate
    public Plugins(@Reference Home home) {
        this.home = home;
        Supplier<Duration> patience = () -> home.settings().server().absenceWait();
        policies = new Policies(home, tasks, this::monitor);
        stores = new Stores(home, tasks, this::monitor);
        events = new Events(stores.named());
        verifiers = new Named<>("token verifier", () -> home.settings().server().tokenVerifier(), patience, tasks);
        outbound = new Named<>("transport", () -> TRANSPORT, patience, tasks);
        stopFollowing = home.onChange(() -> {
            events.follow();
            List.of(policies.named(), stores.named(), verifiers).forEach(Named::recheck);
        });
    }

    @Deactivate
    public void close() {
        stopFollowing.run();
        feeds.values().forEach(ListenerFeed::close);
        policies.close();
        List.of(stores.named(), verifiers, outbound).forEach(Named::close);
        tasks.close();
    }

    public Tasks tasks() {
        return tasks;
    }

    public Policies policies() {
        return policies;
    }

    public Stores stores() {
        return stores;
    }

    public Events events() {
        return events;
    }

    public Monitor monitor() {
        return Objects.requireNonNull(monitor.get());
    }

    public CompletionStage<Outbound> outbound() {
        return outbound.get();
    }

    /** What the verifier in force says of a token. The stage fails if it cannot tell, or takes too long. */
    public CompletionStage<TokenVerifier.Verdict> verify(McService service, String token) {
        return verifiers.get().thenCompose(verifier -> {
            CompletableFuture<TokenVerifier.Verdict> verdict = Foreign.call(() -> verifier.verify(service, token))
                    .thenApply(Objects::requireNonNull)
                    .toCompletableFuture();
            // Well inside the 32 s for which the sender's transaction waits.
            Runnable cancel =
                    tasks.after(Duration.ofSeconds(20), () -> verdict.completeExceptionally(new TimeoutException()));
            return verdict.handle((result, failure) -> {
                cancel.run();
                if (failure != null) {
                    unverified.raise("A token could not be checked: " + Foreign.describe(failure));
                    throw new RefusedException(Refusal.UNAVAILABLE, "the token cannot be checked just now");
                }
                return result;
            });
        });
    }

    /** The partner that serves the user; empty for a user of this system. */
    public CompletionStage<Optional<Peer>> partnerOf(User user) {
        Settings settings = home.settings();
        PartnerResolver custom = resolver.get();
        if (custom == null) {
            return completedFuture(settings.peers().stream()
                    .filter(peer -> peer.serves(user.id()))
                    .findFirst());
        }
        return Foreign.call(() -> completedFuture(custom.partnerOf(user)
                .map(name -> settings.peer(name)
                        .orElseThrow(
                                () -> new RefusedException(Refusal.UNAVAILABLE, "no peer is named '" + name + "'")))));
    }

    /** What is absent, and what that question finds wrong with the store. */
    public List<String> troubles(Function<LocationStore, Optional<String>> ofStore) {
        return Stream.of(policies.named().trouble(), stores.trouble(ofStore), outbound.trouble())
                .flatMap(Optional::stream)
                .toList();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addPolicy(LocationPolicy policy, Map<String, Object> properties) {
        policies.add(
                id(properties),
                String.valueOf(properties.get(LocationPolicy.NAME)),
                policy,
                Boolean.parseBoolean(String.valueOf(properties.get(LocationPolicy.NON_BLOCKING))));
    }

    public void removePolicy(Map<String, Object> properties) {
        policies.remove(id(properties));
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addStore(LocationStore store, Map<String, Object> properties) {
        stores.named().add(String.valueOf(properties.get(LocationStore.NAME)), store);
        events.follow();
    }

    public void removeStore(LocationStore store) {
        stores.named().remove(store);
        events.follow();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addVerifier(TokenVerifier verifier, Map<String, Object> properties) {
        verifiers.add(String.valueOf(properties.get(TokenVerifier.NAME)), verifier);
    }

    public void removeVerifier(TokenVerifier verifier) {
        verifiers.remove(verifier);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addOutbound(Outbound transport) {
        outbound.add(TRANSPORT, transport);
    }

    public void removeOutbound(Outbound transport) {
        outbound.remove(transport);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addListener(LocationListener listener, Map<String, Object> properties) {
        feeds.put(id(properties), new ListenerFeed(listener, events, this::monitor));
    }

    public void removeListener(Map<String, Object> properties) {
        Optional.ofNullable(feeds.remove(id(properties))).ifPresent(ListenerFeed::close);
    }

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void setResolver(PartnerResolver custom) {
        resolver.set(custom);
    }

    public void unsetResolver(PartnerResolver custom) {
        resolver.compareAndSet(custom, null);
    }

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void setMonitor(Monitor metrics) {
        monitor.set(metrics);
    }

    public void unsetMonitor(Monitor metrics) {
        monitor.compareAndSet(metrics, NO_MONITOR);
    }

    private static Object id(Map<String, Object> properties) {
        return Objects.requireNonNull(properties.get(Constants.SERVICE_ID));
    }
}
