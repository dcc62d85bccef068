package org.mcxloc.itests.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mcxloc.itests.network.Documents.answer;
import static org.mcxloc.itests.network.Documents.assertPosition;
import static org.mcxloc.itests.network.Documents.assertStatus;
import static org.mcxloc.itests.network.Documents.assertWarning;
import static org.mcxloc.itests.network.Documents.circle;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Body;
import org.mcxloc.itests.support.SipPeer;
import org.mcxloc.itests.support.SipText;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;

/** Kamailio as the core in front of a server, and radios played by SIPp that nobody has listed by address. */
class KamailioIT {
    private static final Path KAMAILIO = Path.of("/usr/sbin/kamailio");
    private static final IdentityServer IDMS = new IdentityServer();
    private static final User CONTROL = User.dispatcher("control");
    private static final User ENGINE = User.radio("engine-1");

    @TempDir
    static Path directory;

    private static InetSocketAddress core;
    private static Testbed bed;
    private static Process kamailio;

    @BeforeAll
    static void start() throws IOException {
        if (!isInstalled()) {
            return;
        }
        core = ServerProcess.freeLoopbackAddress();
        InetSocketAddress server = new InetSocketAddress(
                "127.0.0.2", ServerProcess.freeLoopbackAddress().getPort());
        String listen = "127.0.0.1:" + core.getPort();
        List<String> command = new ArrayList<>(List.of(KAMAILIO.toString(), "-DD", "-E", "-m", "32", "-M", "8"));
        command.addAll(List.of(
                "-f", Sipp.resource("core.cfg").toString(), "-Y", directory.toString(), "-w", directory.toString()));
        command.addAll(List.of("-l", "udp:" + listen, "-l", "tcp:" + listen));
        command.addAll(
                List.of("-A", "SERVER=\"sip:127.0.0.2:" + server.getPort() + "\"", "-A", "SERVER_IP=\"127.0.0.2\""));
        kamailio = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("kamailio.log").toFile())
                .start();
        bed = IDMS.trustedBy(new Testbed(directory, server))
                .set("outboundProxy", "sip:" + listen + ";lr")
                .set("waitSeconds", "60")
                .users(Stream.of(CONTROL, ENGINE)
                        .map(user -> new User(user.mcId(), "", user.groups(), user.rights(), ""))
                        .toList())
                .write("areas.geojson", circle(10, 10, "'id':'gas','kind':'emergency-alert'"));
        bed.start();
        assertThat(kamailio.isAlive())
                .as(Files.readString(directory.resolve("kamailio.log")))
                .isTrue();
    }

    @AfterAll
    static void stop() {
        if (kamailio != null) {
            kamailio.destroy();
            kamailio.onExit().join();
        }
        if (bed != null) {
            bed.close();
        }
    }

    @ParameterizedTest
    @FieldSource("org.mcxloc.itests.support.Body#SERVICES")
    void aRadioIsAuthorisedLocatedWarnedAndForgotten(String service) throws IOException, InterruptedException {
        assumeTrue(isInstalled(), "this needs the Debian packages kamailio and sip-tester");
        Sipp radio = new Sipp(directory, core, ENGINE);
        Sipp desk = new Sipp(directory, core, CONTROL);
        assertWarning(radio.send(Body.report(service, 1, 1)), 404, 141);

        for (Sipp client : List.of(radio, desk)) {
            Sipp.Run configured = client.listen();
            client.register(IDMS.credentials(service, client.user()), 600);
            SipText configuration = configured.received();
            assertThat(configuration.element(service + "-request-uri"))
                    .isEqualTo(client.user().mcId());
            assertThat(configuration.header("P-Asserted-Identity")).contains(Testbed.PSI);
        }
        // The radio claims the control room's identity, and the core puts that right.
        assertStatus(radio.send(Body.targets(CONTROL.mcId()), Body.request(service, "r1", false)), 403);

        Sipp.Run asked = radio.listen();
        Sipp.Run answered = desk.listen();
        assertStatus(desk.send(Body.targets(ENGINE.mcId()), Body.request(service, "r1", true)), 200);
        SipText request = asked.received();
        Sipp.Run warned = radio.listen();
        assertStatus(radio.send(answer(service, request, 10, 10)), 200);
        assertPosition(answered.received(), 10, 10);
        assertThat(warned.received().element("emergency-alert-area-ind")).isEqualTo("true");

        for (Sipp client : List.of(radio, desk)) {
            client.register(IDMS.credentials(service, client.user()), 0);
        }
        await().atMost(SipPeer.PATIENCE)
                .untilAsserted(() -> assertWarning(radio.send(Body.report(service, 10, 10)), 404, 141));
    }

    private static boolean isInstalled() {
        return Files.isExecutable(KAMAILIO) && Files.isExecutable(Path.of("/usr/bin/sipp"));
    }
}
