package org.mcxloc.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcxloc.model.McService;

class CfgFilesTest extends HomeFixture {
    private static final String SERVER = "mcxloc.server.cfg";

    @Test
    void anEmptyHomeHasTheDefaultsAndIsLeftEmpty() throws Exception {
        Settings settings = read();
        ServerSettings server = settings.server();
        assertThat(server.psi(McService.MCDATA).uri()).isEqualTo("sip:mcxloc@localhost");
        assertThat(List.of(
                        server.maxAge(),
                        server.maxWait(),
                        server.peerWait(),
                        server.store().history()))
                .containsExactly(
                        Duration.ofSeconds(30), Duration.ofSeconds(5), Duration.ofSeconds(30), Duration.ofDays(7));
        assertThat(List.of(server.policy(), server.store().name(), server.tokenVerifier()))
                .containsExactly("directory", "sqlite", "jwt");
        assertThat(server.limits()).isEqualTo(new Limits(512 * 1024, 2000, 5, 20_000, 128, 200, 1L << 30));
        assertThat(settings.http()).isEmpty();
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void aFileAsPeopleTypeItReadsLikeACleanOne() throws Exception {
        write(SERVER, """
                ; a comment\r
                  PSI: "sip:location@MC.test"  # ours\r
                psi.mcvideo=<sip:video@mc.test>\r
                outbound_proxy = sip\\:127.0.0.1\\:5070;transport\\=tcp\r
                historyDays\t=\t0,5\r
                trustedSources = 192.0.2.1, \\\r
                    192.0.2.2\r
                """.getBytes(StandardCharsets.UTF_16));
        ServerSettings server = read().server();
        assertThat(server.psi(McService.MCPTT).uri()).isEqualTo("sip:location@mc.test");
        assertThat(server.psi(McService.MCVIDEO).uri()).isEqualTo("sip:video@mc.test");
        assertThat(server.outboundProxy()).contains("sip:127.0.0.1:5070;transport=tcp");
        assertThat(server.store().history()).isEqualTo(Duration.ofHours(12));
        assertThat(server.trustedSources().contains(address("192.0.2.2"))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "maxAgeSecnods = 3 | did you mean maxAgeSeconds?",
                "maxAge = 3 | did you mean maxAgeSeconds?",
                "waitSeconds = 5s | is not a number",
                "waitSeconds = -1 | must be from 0 to 3600",
                "waitSeconds = | has no value",
                "maxTargets = 2,000 | may be thousands or a fraction",
                "maxTargets = 2.5 | whole number",
                "trustedSources = core.example.org | not looked up",
                "trustedSources = 010.0.0.1 | not an IP address",
                "trustedSources = 192.0.2.0/33 | from 0 to 32",
                "outboundProxy = 192.0.2.1:5060 | must be a SIP URI",
                "policy = a)(b=* | a name is",
                "store = redis | needs redisUri",
                "redisUri = redis://127.0.0.1:99999 | from 1 to 65535",
                "redisUri = redis://127.0.0.1?db=1 | nothing but /DATABASE",
                "deriveKeys = maybe | true or false",
                "[server] | no [sections]",
                "just words | expected key = value"
            })
    void aBadLineIsRefusedWithFileLineAndCause(String line, String cause) throws Exception {
        write(SERVER, "# settings\n\n" + line + "\n");
        assertThat(refusal()).startsWith("mcxloc.server.cfg, line 3: ").contains(cause);
    }

    @Test
    void everyProblemOfEveryFileIsReportedAtOnce() throws Exception {
        write(SERVER, "waitSeconds = x\nmaxDevices = 0\n");
        write("users.csv", USERS + "engine-1,,,report,\n");
        assertThat(refusal().lines()).hasSize(3);
    }

    @Test
    void aKeySetTwiceTakesTheLaterValueAndWarns() throws Exception {
        write(SERVER, "policy = directory\npolicy = emergency-only\n");
        assertThat(read().server().policy()).isEqualTo("emergency-only");
        assertThat(warnings).singleElement().asString().contains("line 2", "also set on line 1");
    }

    @ParameterizedTest
    @CsvSource({
        "loopback, 127.9.9.9, true",
        "loopback, ::1, true",
        "loopback, 192.0.2.1, false",
        "127.0.0.1, 127.0.0.2, false",
        "127.0.0.1, ::ffff:127.0.0.1, true",
        "192.0.2.128/25, 192.0.2.255, true",
        "192.0.2.128/25, 192.0.2.127, false",
        "2001:db8::/33, 2001:db8:7fff::1, true",
        "2001:db8::/33, 2001:db8:8000::1, false",
        "::/0, 192.0.2.1, false",
        "none, 127.0.0.1, false"
    })
    void trustedSourcesAreAddressesAndBlocks(String sources, String sender, boolean trusted) throws Exception {
        write(SERVER, "trustedSources = " + sources);
        assertThat(read().server().trustedSources().contains(address(sender))).isEqualTo(trusted);
    }

    @Test
    void noMessageHoldsASecret() throws Exception {
        write(SERVER, "redisUri = //user:hunter2@db\n");
        write(
                "mcxloc.http.cfg",
                "token = hunter2 hunter2\nhunter2\nhunter2==\ntokn = hunter2\nkeyStorePassword = hunter2\n");
        assertThat(refusal()).hasLineCount(6).doesNotContain("hunter2");
    }

    @Test
    void aPeerNeedsARouteOrAnOutboundProxy() throws Exception {
        write("mcxloc.peer-north.cfg", "psi = sip:location@north.test\ndomains = North.test, east.test\n");
        assertThat(refusal()).contains("mcxloc.peer-north.cfg", "needs a route");
        write(SERVER, "outboundProxy = sip:127.0.0.1:5070");
        Peer peer = read().peer("north").orElseThrow();
        assertThat(peer.domains()).containsExactlyInAnyOrder("north.test", "east.test");
        assertThat(peer.sources().contains(address("127.0.0.1"))).isFalse();
    }

    @Test
    void twoPeersCannotClaimOneDomain() throws Exception {
        write("mcxloc.peer-a.cfg", "psi = sip:a@a.test\ndomains = a.test\nroute = sip:127.0.0.2\n");
        write("mcxloc.peer-b.cfg", "psi = sip:b@b.test\ndomains = b.test a.test\nroute = sip:127.0.0.3\n");
        assertThat(refusal()).isEqualTo("mcxloc.peer-b.cfg, line 2: a.test is also a domain of mcxloc.peer-a.cfg");
    }

    @Test
    void aRelativePathStartsAtEtc() throws Exception {
        Path jwks = write("my keys.json", "{}");
        write("mcxloc.token.cfg", "issuer = https://idms.test\njwks = my keys.json\n");
        assertThat(read().token().orElseThrow().jwks()).isEqualTo(jwks.toUri());
    }

    @Test
    void aKeyStoreMustOpenWithItsPassword() throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("k", new SecretKeySpec(new byte[16], "AES"), "right".toCharArray(), null);
        try (OutputStream out = Files.newOutputStream(write("server.p12", ""))) {
            store.store(out, "right".toCharArray());
        }
        write("mcxloc.tls.cfg", "address = [::1]:5061\nkeyStore = server.p12\nkeyStorePassword = other\n");
        assertThat(refusal()).contains("line 2", "keyStorePassword is wrong");
        write("mcxloc.tls.cfg", "address = [::1]:5061\nkeyStore = server.p12\nkeyStorePassword = right\n");
        assertThat(read().tls().orElseThrow().address()).isEqualTo(new InetSocketAddress(address("::1"), 5061));
    }

    @Test
    void aMisnamedFileWarns() throws Exception {
        write("mcxloc.sever.cfg", "policy = other");
        write("Users.csv", USERS);
        write("mcxloc.server.cfg~", "a backup");
        assertThat(read().server().policy()).isEqualTo("directory");
        assertThat(warnings)
                .hasSize(2)
                .anyMatch(w -> w.endsWith("mcxloc.server.cfg?"))
                .anyMatch(w -> w.endsWith("users.csv?"));
    }

    private static InetAddress address(String literal) throws IOException {
        return InetAddress.getAllByName(literal)[0];
    }
}
