package org.mcxloc.itests.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcxloc.itests.container.ProbeBed.message;
import static org.mcxloc.itests.container.ProbeBed.order;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;

/** SIP over TLS in both directions, with client certificates required. */
class TlsIT {
    private static final String PASSWORD = "for-tests";
    private static Path stores;
    private static Testbed bed;
    private static InetSocketAddress secure;

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        stores = directory;
        List<Process> tools = List.of(
                generate("server", "ip:127.0.0.1"),
                generate("partner", "ip:127.0.0.2,dns:partner.test"),
                generate("stranger", "ip:127.0.0.2"));
        for (Process tool : tools) {
            assertThat(tool.waitFor()).isZero();
        }
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        for (String name : List.of("server", "partner")) {
            trusted.setCertificateEntry(name, open(name).getCertificate(name));
        }
        try (OutputStream out = Files.newOutputStream(stores.resolve("trusted.p12"))) {
            trusted.store(out, PASSWORD.toCharArray());
        }
        Path hosts = Files.writeString(directory.resolve("hosts"), "127.0.0.2 partner.test other.test\n");
        secure = ServerProcess.freeLoopbackAddress();
        bed = ProbeBed.in(directory)
                .option("-Djdk.net.hosts.file=" + hosts)
                .write(
                        "mcxloc.tls.cfg",
                        "address = 127.0.0.1:" + secure.getPort(),
                        "keyStore = ../../server.p12",
                        "keyStorePassword = " + PASSWORD,
                        "trustStore = ../../trusted.p12",
                        "trustStorePassword = " + PASSWORD,
                        "clientCertificates = true")
                .start();
    }

    @AfterAll
    static void stop() {
        bed.close();
    }

    private static Process generate(String name, String names) throws IOException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String options = "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -alias %1$s -dname CN=%1$s -ext SAN=%2$s"
                + " -keystore %1$s.p12 -storepass %3$s";
        ProcessBuilder builder = new ProcessBuilder(keytool).directory(stores.toFile());
        builder.command()
                .addAll(List.of(options.formatted(name, names, PASSWORD).split(" ", -1)));
        return builder.start();
    }

    private static KeyStore open(String name) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(stores.resolve(name + ".p12").toFile(), PASSWORD.toCharArray());
    }

    private static SSLContext as(String name) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(open(name), PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(open("trusted"));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** The response, or null if the server ends the connection without one. */
    private static SipText exchange(String name) throws IOException, GeneralSecurityException {
        try (Socket socket = as(name).getSocketFactory().createSocket(secure.getAddress(), secure.getPort())) {
            socket.setSoTimeout((int) SipPeer.PATIENCE.toMillis());
            try {
                SipPeer.write(socket, SipPeer.over("TLS", message(bed.core())).bytes());
                return SipText.read(socket.getInputStream());
            } catch (IOException | UncheckedIOException refused) {
                return null;
            }
        }
    }

    @Test
    void aTrustedClientIsServed() throws Exception {
        assertThat(exchange("partner").header("Probe-Transport")).isEqualTo("TLS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stranger", "trusted"})
    void aClientWithAnUntrustedCertificateOrNoKeyIsNot(String store) throws Exception {
        assertThat(exchange(store)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "partner,  sip:127.0.0.2:PORT;transport=tls, true",
        "partner,  sips:partner.test:PORT, true",
        "partner,  sip:other.test:PORT;transport=tls, false",
        "server,   sip:127.0.0.2:PORT;transport=tls, false",
        "stranger, sip:127.0.0.2:PORT;transport=tls, false"
    })
    void aRequestGoesOnlyToATrustedCertificateWithTheRightName(String certificate, String route, boolean arrives)
            throws Exception {
        try (SipPeer partner = new SipPeer("127.0.0.2", bed.address())) {
            InetAddress own = partner.address().getAddress();
            SSLServerSocket listener =
                    (SSLServerSocket) as(certificate).getServerSocketFactory().createServerSocket(0, 5, own);
            listener.setNeedClientAuth(true);
            partner.serve(listener);

            String result =
                    order(bed.core(), "send " + route.replace("PORT", Integer.toString(listener.getLocalPort())));

            assertThat(result).matches(arrives ? "200" : "thrown|503");
            assertThat(partner.poll(request -> true, arrives ? SipPeer.PATIENCE : Duration.ZERO)
                            .isPresent())
                    .isEqualTo(arrives);
        }
    }
}
