package org.mcxloc.itests.support;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcxloc.cli.ServerProcess;

/**
 * A home, the real server on it as a process, and a SIP core in front of it, all on loopback.
 *
 * <pre>{@code
 * try (Testbed bed = new Testbed(tempDir).users(engine, control).start()) {
 *     bed.report(engine, "mcptt", 48.1, 2.1);
 *     bed.ask(control, "mcptt", engine);
 *     assertThat(bed.core().take(control.impu()).element("mcptt-reporting-uri")).isEqualTo(engine.mcId());
 * }
 * }</pre>
 */
public final class Testbed implements AutoCloseable {
    public static final String PSI = "sip:location@mc.a.test";
    public static final Path ROOT = Path.of(System.getProperty("mcxloc.root", ".."));
    public static final Path DISTRIBUTION = ROOT.resolve("distribution/target/mcxloc");

    private final Path directory;
    private final InetSocketAddress address;
    private final SipPeer core;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private ServerProcess server;

    /** Makes a home under that directory, with the core as its outbound proxy. Nothing is started. */
    public Testbed(Path directory) {
        this(directory, ServerProcess.freeLoopbackAddress());
    }

    public Testbed(Path directory, InetSocketAddress address) {
        this(directory, address, new SipPeer("127.0.0.1", address));
        set("outboundProxy", core.route());
    }

    private Testbed(Path directory, InetSocketAddress address, SipPeer core) {
        this.directory = directory;
        this.address = address;
        this.core = core;
        // Tests need a quick start more than a fast server.
        environment("MCXLOC_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        environment("MCXLOC_HEAP", "256m");
        settings.put("psi", PSI);
        settings.put("trustedSources", "127.0.0.1");
    }

    /** For a server that something else runs. With no outbound proxy, it writes to where a user last sent from. */
    public static Testbed attach(Path directory, InetSocketAddress address) {
        return new Testbed(directory, address, new SipPeer("127.0.0.1", address));
    }

    /** A shipped bundle, such as {@code policy-emergency}. */
    public static Path bundle(String name) {
        return DISTRIBUTION.resolve("webapp/WEB-INF/features/mcxloc-" + name + ".jar");
    }

    public Path home() {
        return directory.resolve("home");
    }

    public InetSocketAddress address() {
        return address;
    }

    public SipPeer core() {
        return core;
    }

    /** The running server. */
    public ServerProcess server() {
        return server;
    }

    /** Sets a key of {@code mcxloc.server.cfg}, or with null removes it. */
    public Testbed set(String key, String value) {
        settings.compute(key, (same, old) -> value);
        return write(
                "mcxloc.server.cfg",
                settings.entrySet().stream()
                        .map(e -> e.getKey() + " = " + e.getValue())
                        .toArray(String[]::new));
    }

    /** Sets a variable for the next start. With empty MCXLOC_OPTS and MCXLOC_HEAP the launcher's defaults apply. */
    public Testbed environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Adds a JVM option for the next start. */
    public Testbed option(String option) {
        environment.merge("MCXLOC_OPTS", option, (old, added) -> old + " " + added);
        return this;
    }

    public Testbed users(User... users) {
        return users(List.of(users));
    }

    public Testbed users(Collection<User> users) {
        List<String> lines = new ArrayList<>(List.of("mc_id,impu,groups,rights,shares_with"));
        users.forEach(user -> lines.add(user.row()));
        return write("users.csv", lines.toArray(String[]::new));
    }

    /** Replaces a file of {@code etc/} in one step. Only its owner can read it. */
    public Testbed write(String name, String... lines) {
        return put("etc/" + name, (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Replaces a file of the home, such as {@code deploy/policy.jar}, in one step. */
    public Testbed put(String path, byte[] content) {
        try {
            Path target = home().resolve(path);
            Files.createDirectories(target.getParent());
            Files.move(Files.write(Files.createTempFile(directory, "draft", ""), content), target, ATOMIC_MOVE);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the server and waits until it is ready. If it refuses, a {@code CommandFailure} says why. */
    public Testbed start() {
        server = ServerProcess.start(
                DISTRIBUTION.resolve("bin/mcxloc"), environment, home(), address, directory.resolve("console.log"));
        return this;
    }

    /** All that the server has printed, over all its starts. */
    public String log() {
        try {
            return Files.readString(directory.resolve("console.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A MESSAGE from a user as the core passes it on: over UDP if it is small, else over TCP. */
    public SipText message(User sender, String service, Body... parts) {
        Body body = Body.multipart(parts);
        SipText request = core.request("MESSAGE", PSI, sender.impu())
                .with("P-Asserted-Service", "urn:urn-7:3gpp-service.ims.icsi." + service)
                .with("Accept-Contact", "*;+g.3gpp." + service + ";require;explicit")
                .with(body);
        return body.text().length() > 8000 ? SipPeer.over("TCP", request) : request;
    }

    /** Sends a MESSAGE and returns its response. */
    public SipText send(User sender, String service, Body... parts) {
        return core.send(message(sender, service, parts));
    }

    /** Sends a report, which must be accepted. */
    public void report(User sender, String service, double latitude, double longitude) {
        expectOk(send(sender, service, Body.report(service, latitude, longitude)));
    }

    /** Sends a request with RequestId {@code r1} and no refresh, which must be accepted. */
    public void ask(User sender, String service, User... targets) {
        String[] ids = List.of(targets).stream().map(User::mcId).toArray(String[]::new);
        expectOk(send(sender, service, Body.targets(ids), Body.request(service, "r1", false)));
    }

    private static void expectOk(SipText response) {
        assertThat(response.status()).as("the status of %s", response).isEqualTo(200);
    }

    /** Kills the server, if it runs, and closes the core. */
    @Override
    public void close() {
        if (server != null) {
            server.kill();
        }
        core.close();
    }
}
