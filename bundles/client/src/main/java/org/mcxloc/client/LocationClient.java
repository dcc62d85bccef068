package org.mcxloc.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.mcxloc.client.internal.Bodies;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Impu;
import org.mcxloc.model.InterRatChange;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.Report;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.User;

/**
 * One user of one service: a radio that reports, a dispatcher that asks, or both (TS 24.379 13.3). It has no thread or
 * socket of its own, so thousands can share a {@link Transport}. Any thread may call it, and only {@link #close} blocks.
 *
 * <p>A future that it returns fails with {@link RefusedException} if the server refuses, or with another {@link
 * IOException} if there is no response. A Retry-After of up to a minute is waited out, twice at most, before that.
 */
public final class LocationClient implements AutoCloseable {
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);

    private final Transport transport;
    private final Impu identity;
    private final ServerLink link;
    private final Authorisation authorisation;
    private final Reporter reporter;
    private final Inquiries inquiries;
    private final Inbox inbox;

    private LocationClient(Builder settings) {
        transport = settings.transport;
        identity = settings.identity;
        Bodies clear = new Bodies(settings.user, settings.arcRadiusMetres);
        Bodies bodies = settings.protection
                .map(asked -> clear.protectedBy(asked.keys(), asked.deriveKeys(), asked.encrypt(), asked.sign()))
                .orElse(clear);
        link = new ServerLink(
                transport, bodies, settings.user.service(), identity, settings.server, settings.assertIdentity);
        authorisation = new Authorisation(link, settings.clientId, settings.listener);
        reporter = new Reporter(link, settings.listener, authorisation::renewNow);
        inquiries = new Inquiries(link);
        inbox = new Inbox(settings.user, settings.server, bodies, reporter, inquiries, settings.listener);
    }

    /**
     * Begins to describe a client.
     *
     * @param identity the device's public identity
     * @param server the server's public service identity, which is its {@code psi} setting. The client refuses messages
     *     that assert any other.
     */
    public static Builder builder(Transport transport, User user, Impu identity, Impu server) {
        return new Builder(transport, user, identity, server);
    }

    /**
     * Authorises by PUBLISH (7.2.2), and keeps the binding alive until the client ends. A user with a standing binding
     * does not need this.
     *
     * @param accessToken asked for the current token before each refresh; it may block
     */
    public CompletableFuture<Void> authorise(Supplier<String> accessToken) {
        reporter.logOnWithNextConfiguration();
        return authorisation.start(accessToken);
    }

    /** Takes all that the device now knows of where it is. See {@link TriggerEngine#moved}. */
    public void moved(Location location) {
        reporter.tell(engine -> engine.moved(location));
    }

    /** Takes a signalling event, such as a call. Log-on and configuration are noticed without this. */
    public void signalled(Trigger.Event event) {
        reporter.tell(engine -> engine.signalled(event));
    }

    /** Takes the activation or deactivation of a functional alias. */
    public void aliasChanged(String functionalAlias, boolean active) {
        reporter.tell(engine -> engine.aliasChanged(functionalAlias, active));
    }

    /** Takes a change of radio access. */
    public void switched(InterRatChange change) {
        reporter.tell(engine -> engine.switched(change));
    }

    /** Starts or ends an emergency. */
    public void emergency(boolean active) {
        reporter.tell(engine -> engine.emergency(active));
    }

    /** Says whether the device receives MBS traffic in RRC_INACTIVE state. */
    public void rrcInactive(boolean active) {
        reporter.tell(engine -> engine.rrcInactive(active));
    }

    /**
     * Asks where others are (13.3.3.2).
     *
     * @param refresh whether a location that the server has stored will not do
     * @param filter leaves out the targets on the other side of an area's border
     * @param wait how long to collect answers once the server has accepted; make it longer than the server's own wait
     * @return the answers, in the order of the targets, once all have come or the wait is over. The server says nothing
     *     of a target that is unknown, does not share, has no location or is filtered out. With 1,000 requests of this
     *     client open already, it fails at once.
     * @throws IllegalArgumentException if there is no target
     */
    public CompletableFuture<Map<McId, Report>> locate(
            List<McId> targets, boolean refresh, Optional<LocationFilter> filter, Duration wait) {
        return inquiries.ask(distinct(targets), refresh, filter, wait);
    }

    /**
     * Sets what others report (13.3.2.2). The server skips in silence those who do not share with this user. A
     * configuration with more areas than one document holds goes as several, in order.
     *
     * @throws IllegalArgumentException if there is no target
     */
    public CompletableFuture<Void> configure(List<McId> targets, Configuration configuration) {
        List<McId> ids = distinct(targets);
        CompletableFuture<Void> sent = CompletableFuture.completedFuture(null);
        for (Configuration document :
                configuration.withTriggerIds(() -> UUID.randomUUID().toString()).documents()) {
            sent = sent.thenCompose(before -> link.ask(ids, document));
        }
        return sent;
    }

    /** Ends the client: it stops reporting and answering, and removes the binding that {@link #authorise} made. */
    public CompletableFuture<Void> logOff() {
        transport.detach(identity, inbox);
        reporter.stop();
        inquiries.stop();
        return authorisation.stop();
    }

    /** Logs off, and waits up to two seconds for the server to confirm. The transport stays open. */
    @Override
    public void close() {
        logOff().exceptionally(failure -> null)
                .completeOnTimeout(null, CLOSE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private static List<McId> distinct(List<McId> targets) {
        if (targets.isEmpty()) {
            throw new IllegalArgumentException("name at least one target");
        }
        return targets.stream().distinct().toList();
    }

    /** The settings of a client. */
    public static final class Builder {
        private final Transport transport;
        private final User user;
        private final Impu identity;
        private final Impu server;
        private boolean assertIdentity;
        private String clientId;
        private int arcRadiusMetres = 1;
        private Optional<Configuration> configuration = Optional.empty();
        private Optional<XmlProtection> protection = Optional.empty();
        private ClientListener listener = new ClientListener() {};

        private Builder(Transport transport, User user, Impu identity, Impu server) {
            this.transport = transport;
            this.user = user;
            this.identity = identity;
            this.server = server;
            this.clientId = "urn:uuid:" + UUID.nameUUIDFromBytes(identity.uri().getBytes(UTF_8));
        }

        /**
         * Sends P-Asserted-Identity, as a client must when no SIP core stands between it and a server that trusts its
         * address. By default it sends P-Preferred-Identity and leaves the asserting to the core.
         */
        public Builder assertIdentity(boolean itself) {
            assertIdentity = itself;
            return this;
        }

        /** Sets the client ID. The default is made from the public identity, so it is the same after a restart. */
        public Builder clientId(String id) {
            clientId = id;
            return this;
        }

        /** Sets what one unit of an arc's {@code Radius} stands for, as the server's setting does. The default is 1. */
        public Builder arcRadiusMetres(int metres) {
            arcRadiusMetres = metres;
            return this;
        }

        /** Sets what to report until the server says otherwise. Without this the client only answers requests. */
        public Builder configuration(Configuration initial) {
            configuration = Optional.of(initial);
            return this;
        }

        /** Protects the XML in both directions. */
        public Builder protection(XmlProtection settings) {
            protection = Optional.of(settings);
            return this;
        }

        /** Sets who hears what happens. */
        public Builder listener(ClientListener events) {
            listener = events;
            return this;
        }

        /**
         * Makes the client and attaches it to the transport.
         *
         * @throws IllegalArgumentException if the initial configuration has more than 1,000 triggers
         */
        public LocationClient start() {
            LocationClient client = new LocationClient(this);
            client.reporter.logOnWithNextConfiguration();
            configuration.ifPresent(client.reporter::configure);
            transport.attach(identity, client.inbox);
            return client;
        }
    }
}
