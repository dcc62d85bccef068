package org.mcxloc.itests.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.TestBundle;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.LocationStore;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** The console's port and health, as settings and bundles come and go. */
class LifecycleIT {
    private static final User ENGINE = User.radio("engine-1");

    private static Testbed bed;
    private static List<String> portsAtStart;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        bed = new Testbed(directory).users(ENGINE).start();
        portsAtStart = Files.exists(Path.of("/proc/net/tcp")) ? listeningPorts() : null;
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    @Test
    void opensNoPortWithoutItsFile() {
        Assumptions.assumeTrue(portsAtStart != null, "listing a process's ports needs /proc");
        assertThat(portsAtStart).containsExactly("%04X".formatted(bed.address().getPort()));
    }

    @Test
    void followsItsFileWhileRunning() throws IOException {
        Web first = ready(Web.turnOn(bed));
        try (Events events = new Events(first, "")) {
            first.as("a-token-that-replaces-it").configure(bed);
            assertThat(events.next().data().get("status").asInt()).isEqualTo(401);
        }
        first.get("/api/v1/status").isProblem(401);

        Web second = ready(Web.turnOn(bed));
        assertThat(first.isListening()).isFalse();

        Files.delete(bed.home().resolve("etc/mcxloc.http.cfg"));
        eventually(() -> !second.isListening());
    }

    @Test
    void staysWhereItIsUntilATakenPortIsFree() throws IOException {
        Web old = ready(Web.turnOn(bed));
        Web wanted;
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            wanted = new Web(taken.getLocalPort(), Web.OPERATOR);
            wanted.configure(bed);
            eventually(() -> bed.log().contains("cannot serve " + wanted.url("/")));
            assertThat(old.get("/health").status()).isEqualTo(200);
        }
        ready(wanted);
    }

    @Test
    void servesTlsWithAKeyStore() throws Exception {
        Path file = bed.home().resolve("etc/console.p12");
        List<String> keytool = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", file.toString()));
        keytool.addAll(List.of(
                "-genkeypair -keyalg EC -dname CN=console -ext san=ip:127.0.0.1 -storepass for-tests".split(" ")));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(file.toFile(), "for-tests".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        HttpClient client = HttpClient.newBuilder().sslContext(tls).build();

        Web web = Web.turnOn(bed, "keyStore = console.p12", "keyStorePassword = for-tests");

        HttpRequest health = HttpRequest.newBuilder(
                        URI.create(web.url("/health").replace("http:", "https:")))
                .build();
        await().atMost(SipPeer.PATIENCE)
                .ignoreExceptions()
                .until(() -> client.send(health, HttpResponse.BodyHandlers.discarding())
                                .statusCode()
                        == 200);
    }

    @Test
    void healthSaysWhyAndNamesNoUser() {
        Web web = ready(Web.turnOn(bed));
        try {
            bed.users(ENGINE, User.radio("medic-1").sharingWith("covert-1"));
            eventually(() -> web.get("/health").text().contains("users.csv"));
            assertThat(web.get("/health").text()).doesNotContain("covert");
            assertThat(web.get("/api/v1/status").text()).contains("users.csv, line 3", "covert");

            bed.set("policy", "absent");
            eventually(() -> web.get("/health").status() == 503);
            web.get("/health").isProblem(503);
            assertThat(web.get("/health").json().get("reasons").toString()).contains("absent");
        } finally {
            bed.users(ENGINE).set("policy", null);
            ready(web);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "org.mcxloc.sip, transport",
        "org.mcxloc.procedures, procedures bundle",
        "org.mcxloc.settings, settings bundle"
    })
    void healthAnswersWhileABundleIsAway(String bundle, String word) throws IOException {
        Web web = ready(Web.turnOn(bed));
        bed.put(
                "deploy/stopper.jar",
                TestBundle.of("stopper", Stopper.class).header("Stops", bundle).bytes());
        try {
            eventually(() -> web.get("/health").text().contains("the " + word));
            web.get("/health").isProblem(503);
            assertThat(web.get("/metrics").text()).contains("mcxloc_ready 0.0");
        } finally {
            Files.delete(bed.home().resolve("deploy/stopper.jar"));
            ready(web);
        }
    }

    @Test
    void dropsAStreamThatNobodyReads() throws IOException {
        Web web = ready(Web.turnOn(bed));
        try (Events unread = new Events(web, "")) {
            bed.put("deploy/flood.jar", TestBundle.of("flood", Flood.class).bytes());
            eventually(() -> web.get("/metrics").text().contains("mcxloc_shed_total{what=\"event-stream\"} 1.0"));
            bed.report(ENGINE, "mcptt", 1, 1);

            Events.Event last = unread.next();
            while (last.name().equals("crossing")) {
                last = unread.next();
            }
            assertThat(last.data().get("detail").asText()).contains("behind");
        } finally {
            Files.delete(bed.home().resolve("deploy/flood.jar"));
        }
    }

    /** Keeps the bundle that its manifest names stopped. */
    public static final class Stopper implements BundleActivator {
        private Bundle stopped;

        @Override
        public void start(BundleContext context) throws Exception {
            for (Bundle bundle : context.getBundles()) {
                if (context.getBundle().getHeaders().get("Stops").equals(bundle.getSymbolicName())) {
                    stopped = bundle;
                    bundle.stop();
                }
            }
        }

        @Override
        public void stop(BundleContext context) throws Exception {
            stopped.start();
        }
    }

    /** Announces more crossings than a stream's backlog and the sockets' buffers hold. */
    public static final class Flood implements BundleActivator {
        @Override
        public void start(BundleContext context) throws Exception {
            LocationStore store =
                    context.getService(context.getServiceReferences(LocationStore.class, "(mcxloc.store=sqlite)")
                            .iterator()
                            .next());
            Crossing crossing = new Crossing(
                    new org.mcxloc.model.User(McService.MCPTT, new McId("sip:engine-1@mc.a.test")),
                    "a".repeat(1000),
                    Optional.empty(),
                    true,
                    Instant.EPOCH);
            for (int i = 0; i < 40_000; i++) {
                store.announce(crossing).toCompletableFuture().join();
            }
        }

        @Override
        public void stop(BundleContext context) {}
    }

    private static Web ready(Web web) {
        eventually(() -> web.get("/health").status() == 200);
        return web;
    }

    private static void eventually(Callable<Boolean> condition) {
        await().atMost(SipPeer.PATIENCE).ignoreExceptions().until(condition);
    }

    /** The server's listening TCP ports, in hexadecimal. */
    private static List<String> listeningPorts() throws IOException {
        Path process = Path.of("/proc", Long.toString(bed.server().handle().pid()));
        Set<String> sockets = new HashSet<>();
        try (Stream<Path> files = Files.list(process.resolve("fd"))) {
            for (Path file : files.toList()) {
                try {
                    sockets.add(Files.readSymbolicLink(file).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // It was no listener, then.
                }
            }
        }
        List<String> rows = new ArrayList<>(Files.readAllLines(process.resolve("net/tcp")));
        if (Files.exists(process.resolve("net/tcp6"))) {
            rows.addAll(Files.readAllLines(process.resolve("net/tcp6")));
        }
        return rows.stream()
                .map(row -> row.strip().split("\\s+"))
                .filter(row -> row[3].equals("0A") && sockets.contains("socket:[" + row[9] + "]"))
                .map(row -> row[1].replaceFirst(".*:", ""))
                .toList();
    }
}
