package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.authorization.Decision;
import org.mcxloc.authorization.Right;
import org.mcxloc.authorization.TokenVerifier;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Report;
import org.mcxloc.model.Request;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Plugins;
import org.mcxloc.procedures.operator.Operations;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.procedures.port.Credentials;
import org.mcxloc.procedures.port.Order;
import org.mcxloc.procedures.port.Origin;
import org.mcxloc.procedures.port.ParticipatingFunction;
import org.mcxloc.procedures.port.Published;
import org.mcxloc.procedures.port.Refusal;
import org.mcxloc.procedures.port.RefusedException;
import org.mcxloc.procedures.port.Sender;
import org.mcxloc.settings.Home;
import org.mcxloc.store.Device;
import org.mcxloc.store.LocationStore;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.StoreEvent;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The participating function: puts the procedures together, and hands each message to its own. */
@Component(
        service = {ParticipatingFunction.class, Operations.class},
        immediate = true)
public final class LocationFunction implements ParticipatingFunction, Operations {
    private static final Duration DRAIN = Duration.ofSeconds(3);

    private final Context context;
    private final Workload workload = new Workload();
    private final Identities identities;
    private final Messages messages;
    private final Orders orders;
    private final Refreshes refreshes;
    private final Forwarding forwarding;
    private final Reports reports;
    private final Requests requests;
    private final Reconfigurations reconfigurations;
    private final Authorisations authorisations;
    private final ProfileRollout rollout;

    @Activate
    public LocationFunction(@Reference Home home, @Reference Plugins plugins, @Reference AuditLog audit) {
        this(new Context(home, plugins, audit, Clock.systemUTC()));
    }

    LocationFunction(Context context) {
        this.context = context;
        identities = new Identities(context);
        messages = new Messages(context);
        orders = new Orders(context, identities, workload);
        Resend resend = new Resend(context);
        Configurations configurations = new Configurations(context, identities, messages, resend);
        Answers answers = new Answers(context, identities, orders, messages, configurations);
        refreshes = new Refreshes(context, identities, messages, answers);
        forwarding = new Forwarding(context, messages, answers);
        reports = new Reports(
                context, identities, refreshes, new AreaNotices(context, identities, messages, resend), configurations);
        requests = new Requests(context, orders, refreshes, answers, forwarding);
        reconfigurations = new Reconfigurations(context, identities, orders, messages, configurations, resend);
        authorisations = new Authorisations(context, new Bindings(context, identities), configurations);
        rollout = new ProfileRollout(context, configurations);
    }

    /** Whoever still waits gets the last known position now, rather than nothing. */
    @Deactivate
    void close() throws InterruptedException {
        rollout.close();
        refreshes.expireAll();
        workload.drain(DRAIN);
    }

    @Override
    public List<String> outages() {
        return troubles(LocationStore::outage);
    }

    private List<String> troubles(Function<LocationStore, Optional<String>> ofStore) {
        return Stream.concat(context.plugins().troubles(ofStore).stream(), context.audit().trouble().stream())
                .toList();
    }

    @Override
    public <R> CompletionStage<R> asSender(
            McService service, Origin origin, Function<Sender, CompletionStage<R>> work) {
        return identities.asSender(service, origin, work);
    }

    @Override
    public CompletionStage<Accepted> report(Sender sender, Report report) {
        return sender instanceof Sender.Client client
                ? reports.accept(client, report)
                : forwarding.report((Sender.Partner) sender, report);
    }

    @Override
    public CompletionStage<Accepted> request(Sender sender, Order<Request> order) {
        return requests.accept(sender, order);
    }

    @Override
    public CompletionStage<Accepted> configure(Sender sender, Order<Configuration> order) {
        return reconfigurations.accept(sender, order);
    }

    @Override
    public CompletionStage<Accepted> register(Device device, List<Credentials> credentials, Duration lifetime) {
        return authorisations.register(device, credentials, lifetime);
    }

    @Override
    public CompletionStage<Published> publish(Device device, Credentials credentials, Duration lifetime) {
        return authorisations.publish(device, credentials, lifetime);
    }

    @Override
    public CompletionStage<Published> republish(
            List<Device> asserted, String entityTag, Optional<Credentials> credentials, Duration lifetime) {
        return authorisations.republish(asserted, entityTag, credentials, lifetime);
    }

    @Override
    public RefusedException refuse(
            Optional<McService> service, String actor, String action, Refusal refusal, String reason) {
        return context.audit().refuse(new Audit.Matter(service, actor, action, Optional.empty()), refusal, reason);
    }

    @Override
    public Status status() {
        return new Status(
                context.server().policy(),
                context.server().store().name(),
                troubles(LocationStore::trouble),
                workload.size());
    }

    @Override
    public CompletionStage<LocationStore> store() {
        return context.stores().get();
    }

    @Override
    public CompletionStage<TokenVerifier.Verdict> verify(McService service, String token) {
        return context.plugins().verify(service, token);
    }

    @Override
    public CompletionStage<Decision> maySee(McId requester, Snapshot target) {
        User asker = new User(target.user().service(), requester);
        return context.plugins()
                .partnerOf(asker)
                .thenCompose(partner -> orders.denial(asker, partner.isEmpty(), Right.REQUEST))
                .thenCompose(denial -> denial.isPresent()
                        ? completedFuture(denial.get())
                        : context.policies().shares(target, requester))
                .thenApply(ruling -> new Decision(ruling.granted(), ruling.reason()));
    }

    @Override
    public CompletionStage<Integer> ask(User target) {
        return context.stores()
                .read(target)
                .thenCompose(snapshot -> Stages.all(identities.devices(target, snapshot.state()).stream()
                        .map(device -> messages.requestLocation(target, device))))
                .thenApply(confirmations -> Collections.frequency(confirmations, true));
    }

    @Override
    public LocationStore.Subscription watch(Consumer<StoreEvent> watcher) {
        return context.plugins().events().watch(watcher);
    }
}
