package org.mcxloc.cli.common;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.AddressConverter;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.client.JainSipTransport;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.Transport;
import org.mcxloc.client.XmlProtection;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.settings.Settings;
import picocli.CommandLine.Option;

/** The options that say which server to talk to, and how. */
public final class Connection {
    private static final Impu DEFAULT_PSI = new Impu("sip:mcxloc@localhost");
    private static final Duration PROBE_WAIT = Duration.ofSeconds(5);

    @Option(
            names = "--server",
            paramLabel = "HOST:PORT",
            converter = AddressConverter.class,
            description = "The server, or a proxy in front of it (default: " + AddressConverter.DEFAULT_SIP + ").")
    private InetSocketAddress server = new AddressConverter().convert(AddressConverter.DEFAULT_SIP);

    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "The server's home, from which to take its PSI and the users' identities and keys.")
    private @Nullable Path home;

    @Option(
            names = "--psi",
            paramLabel = "URI",
            converter = Converters.ToImpu.class,
            description = "The server's psi setting (default: from --home, else sip:mcxloc@localhost).")
    private @Nullable Impu psi;

    @Option(names = "--service", paramLabel = "NAME", description = "mcptt (the default), mcvideo or mcdata.")
    private McService service = McService.MCPTT;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = AddressConverter.class,
            description = "Where to receive (default: a free port of the interface that leads to the server).")
    private InetSocketAddress listen = new InetSocketAddress(0);

    @Option(
            names = "--through-core",
            description = "Send P-Preferred-Identity, and leave asserting it to the SIP core at --server.")
    private boolean throughCore;

    private @Nullable Settings settings;

    /** The default values. */
    public Connection() {}

    /** Opens a transport, once something has answered OPTIONS at the server's address. */
    public JainSipTransport open() throws InterruptedException {
        Transport.Message probe = new Transport.Message(
                "OPTIONS", new Impu("sip:anonymous@anonymous.invalid"), psi(), Map.of(), ByteBuffer.allocate(0));
        JainSipTransport transport;
        try {
            transport = JainSipTransport.open(server, listen);
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.UNAVAILABLE, Text.safe(String.valueOf(e.getMessage())), e);
        }
        boolean reached = false;
        try {
            transport.send(probe).get(PROBE_WAIT.toSeconds(), TimeUnit.SECONDS);
            reached = true;
            return transport;
        } catch (ExecutionException | TimeoutException e) {
            throw new CommandFailure(
                    ExitCode.UNAVAILABLE,
                    "nothing answers SIP at " + AddressConverter.format(server) + "; is the server running?",
                    e);
        } finally {
            if (!reached) {
                transport.close();
            }
        }
    }

    /** A client of that user, with the keys that the home holds for them. */
    public LocationClient.Builder client(Transport transport, McId id, Impu identity) {
        LocationClient.Builder client = LocationClient.builder(transport, new User(service, id), identity, psi())
                .assertIdentity(!throughCore)
                .arcRadiusMetres(arcRadiusMetres());
        settings().ifPresent(known -> {
            Party party = new Party.Client(id);
            List<ProtectionKey> keys = known.keys().keysOf(party);
            if (!keys.isEmpty()) {
                client.protection(new XmlProtection(
                        keys,
                        known.keys().encrypts(party),
                        known.keys().signs(party),
                        known.server().deriveKeys()));
            }
        });
        return client;
    }

    /** The user's first standing binding in the home. */
    public Optional<Impu> identityOf(McId id) {
        return settings()
                .flatMap(known -> known.directory().find(id))
                .flatMap(entry -> entry.impus().stream().findFirst());
    }

    /** How long the server waits for a radio, if the home says. */
    public Optional<Duration> serverWait() {
        return settings().map(known -> known.server().maxWait());
    }

    /** What a unit of an arc's radius stands for. */
    public int arcRadiusMetres() {
        return settings().map(known -> known.server().arcRadiusMetres()).orElse(1);
    }

    private Impu psi() {
        return psi != null
                ? psi
                : settings().map(known -> known.server().psi(service)).orElse(DEFAULT_PSI);
    }

    private synchronized Optional<Settings> settings() {
        if (settings == null && home != null) {
            settings = Homes.read(home);
        }
        return Optional.ofNullable(settings);
    }
}
