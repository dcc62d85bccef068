package org.mcxloc.itests.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.cli.Main;
import org.mcxloc.client.ClientListener;
import org.mcxloc.client.JainSipTransport;
import org.mcxloc.client.LocationClient;
import org.mcxloc.client.RefusedException;
import org.mcxloc.client.XmlProtection;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.Report;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;

/** The client library and the commands built on it, straight against a real server. */
class ClientIT {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Point DEPOT = Point.ofDegrees(48.1, 2.1);
    private static final Point HAZARD = Point.ofDegrees(-33.9, 151.2);
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";
    private static final User CONTROL = User.dispatcher("control");
    private static final User SECURE_CONTROL = User.dispatcher("secure-control");
    private static final User SECURE = unbound("secure");
    private static final User NEWCOMER = unbound("newcomer");
    private static final User PRIVATE = User.radio("private").sharingWith("nobody");
    private static final List<User> RADIOS =
            IntStream.range(0, 4).mapToObj(n -> User.radio("engine-" + n)).toList();

    @TempDir
    static Path directory;

    private static Testbed bed;
    private static KeyPair issuer;
    private static JainSipTransport transport;

    private final List<LocationClient> clients = new ArrayList<>();
    private final Heard heard = new Heard();

    @BeforeAll
    static void start() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        issuer = generator.generateKeyPair();
        byte[] modulus = ((RSAPublicKey) issuer.getPublic()).getModulus().toByteArray();
        String fleet = run("simulate", "--radios", 50, "--write-users", "-").out();
        List<User> users = new ArrayList<>(RADIOS);
        users.addAll(List.of(CONTROL, SECURE_CONTROL, SECURE, NEWCOMER, PRIVATE));
        fleet.lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .forEach(row -> users.add(new User(row[0], row[1], row[2], row[3], row[4])));
        bed = new Testbed(directory)
                .set("outboundProxy", null)
                .users(users)
                .write("mcxloc.token.cfg", "issuer = https://idms.a.test", "jwks = jwks.json")
                .write(
                        "jwks.json",
                        "{\"keys\":[{\"kty\":\"RSA\",\"kid\":\"1\",\"e\":\"AQAB\",\"n\":\""
                                + base64(Arrays.copyOfRange(modulus, 1, modulus.length)) + "\"}]}")
                .write(
                        "keys.csv",
                        "party,key_id,key,protection",
                        SECURE.mcId() + ",10000001," + KEY + ",encrypt sign",
                        SECURE_CONTROL.mcId() + ",10000002," + "ab".repeat(16) + ",encrypt sign")
                .write("areas.geojson", """
                        {"type": "FeatureCollection", "features": [{"type": "Feature",
                          "properties": {"id": "hazard", "kind": "emergency-alert", "radius": 500},
                          "geometry": {"type": "Point", "coordinates": [151.2, -33.9]}}]}""")
                .start();
        transport = JainSipTransport.open(bed.address());
    }

    @AfterAll
    static void stop() {
        bed.close();
        transport.close();
    }

    @AfterEach
    void logOff() {
        clients.forEach(LocationClient::close);
    }

    @ParameterizedTest
    @EnumSource
    void aDispatcherLocatesThoseWhoShare(McService service) throws Exception {
        radio(builder(RADIOS.get(0), service), DEPOT);
        radio(builder(PRIVATE, service), DEPOT);
        Map<McId, Report> answers = started(builder(CONTROL, service))
                .locate(List.of(id(RADIOS.get(0)), id(PRIVATE)), true, Optional.empty(), Duration.ofSeconds(2))
                .get();
        assertThat(answers).containsOnlyKeys(id(RADIOS.get(0)));
        assertThat(answers.get(id(RADIOS.get(0))).location().point()).contains(DEPOT);
    }

    @Test
    void aUserWhoMayNotAskGetsTheWarning() {
        assertThatThrownBy(() -> started(builder(PRIVATE, McService.MCDATA))
                        .locate(List.of(id(CONTROL)), false, Optional.empty(), PATIENCE)
                        .get())
                .cause()
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.warningCode()).hasValue(245));
    }

    @Test
    void aRadioAuthorisesIsConfiguredAndUnbinds() throws Exception {
        LocationClient radio = started(builder(NEWCOMER, McService.MCPTT).listener(heard));
        assertThatThrownBy(() -> radio.authorise(() -> "not a token").get()).hasMessageContaining("403 (101 ");
        radio.authorise(() -> token(NEWCOMER)).get();
        assertThat(heard.configurations.poll(30, SECONDS).emergencyTriggers()).isNotEmpty();
        radio.moved(at(DEPOT));
        assertThat(locate(NEWCOMER, Optional.empty()).location().point()).contains(DEPOT);

        radio.logOff().get();
        assertThatThrownBy(() -> started(builder(NEWCOMER, McService.MCPTT))
                        .locate(List.of(id(CONTROL)), false, Optional.empty(), PATIENCE)
                        .get())
                .hasMessageContaining("404 (141 ");
    }

    @Test
    void aDispatcherConfiguresAreasThatFireAndFilter() throws Exception {
        User user = RADIOS.get(1);
        LocationClient radio = radio(builder(user, McService.MCPTT), Point.ofDegrees(47, 2));
        List<Trigger> areas = List.of(
                new Trigger.Geographic(
                        "elsewhere", Trigger.Direction.ENTER, Area.of(Arc.circle(Point.ofDegrees(10, 10), 500))),
                new Trigger.Geographic("depot", Trigger.Direction.ENTER, Area.of(Arc.circle(DEPOT, 500))));
        try (LocationClient control = builder(CONTROL, McService.MCPTT).start()) {
            control.configure(List.of(id(user)), configuration(areas)).get();
        }
        await().atMost(PATIENCE)
                .until(() -> heard.configurations.stream()
                        .anyMatch(inForce -> inForce.triggers().containsAll(areas)));
        radio.moved(at(DEPOT));
        assertThat(heard.stored.poll(30, SECONDS).triggerIds()).containsExactly("depot");
        assertThat(locate(user, Optional.of(new LocationFilter("depot", true)))
                        .location()
                        .point())
                .contains(DEPOT);
    }

    @Test
    void aRadioHearsOfEnteringAndLeavingAnAlertArea() throws Exception {
        LocationClient radio = radio(builder(RADIOS.get(2), McService.MCPTT), HAZARD);
        radio.signalled(Trigger.Event.INITIAL_LOG_ON);
        assertThat(heard.notices.poll(30, SECONDS)).isEqualTo(new AreaNotice(Optional.empty(), true));
        radio.moved(at(DEPOT));
        radio.signalled(Trigger.Event.INITIAL_LOG_ON);
        assertThat(heard.notices.poll(30, SECONDS)).isEqualTo(new AreaNotice(Optional.empty(), false));
    }

    @Test
    void aProtectedRadioAnswersAProtectedRequestCommand() throws Exception {
        ProtectionKey key = new ProtectionKey(
                new Party.Client(id(SECURE)), 0x10000001, HexFormat.of().parseHex(KEY));
        LocationClient radio = started(builder(SECURE, McService.MCPTT)
                .protection(new XmlProtection(List.of(key), true, true, true))
                .listener(heard));
        radio.moved(at(DEPOT));
        radio.authorise(() -> token(SECURE)).get();
        assertThat(heard.configurations.poll(30, SECONDS)).isNotNull();
        Run run = against("request", "--user", SECURE_CONTROL.mcId(), "--refresh", "--json", SECURE.mcId());
        assertThat(run.json().at("/answers/0/latitude").doubleValue()).isCloseTo(48.1, within(1e-4));
    }

    @Test
    void theRequestCommandShowsAgeAndSilenceAndFailsWhenItShould() throws Exception {
        User user = RADIOS.get(3);
        radio(builder(user, McService.MCPTT), DEPOT);
        Run run = against("request", "--user", CONTROL.mcId(), "--wait", 2, user.mcId(), PRIVATE.mcId());
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsPattern("engine-3@mc.a.test +48\\.09999\\d +2\\.0999\\d+ +\\d+ s")
                .containsPattern("private@mc.a.test .* no answer")
                .contains("Located 1 of 2");

        assertThat(against("request", "--user", CONTROL.mcId(), "--wait", 1, "--inside", "hazard", user.mcId())
                        .status())
                .isEqualTo(1);
        Run refused = against("request", "--user", PRIVATE.mcId(), user.mcId());
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("403 (193 ");
        assertThat(against(
                                "request",
                                "--user",
                                CONTROL.mcId(),
                                "--psi",
                                "sip:other@mc.a.test",
                                "--wait",
                                1,
                                user.mcId())
                        .err())
                .contains("--psi");
    }

    @Test
    void aSimulatedFleetIsStoredAndCanBeAskedAbout() throws Exception {
        JsonNode totals = against("simulate", "--radios", 50, "--interval", 1, "--duration", 5, "--json")
                .json();
        assertThat(totals.get("radios").asInt()).isEqualTo(50);
        assertThat(totals.get("stored").asInt()).isGreaterThanOrEqualTo(50);
        assertThat(against("request", "--user", "sip:dispatcher@fleet.test", "--json", "sip:radio-50@fleet.test")
                        .json()
                        .at("/answers/0/latitude")
                        .doubleValue())
                .isCloseTo(52.52, within(0.1));
    }

    @Test
    void theExampleInTheManualCompilesRunsAndEnds() throws Exception {
        String source = Files.readString(Testbed.ROOT.resolve("docs/client.md"))
                .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1");
        Path output = directory.resolve("example.out");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Testbed.DISTRIBUTION.resolve("lib") + "/*",
                        Files.writeString(directory.resolve("Example.java"), source)
                                .toString(),
                        "" + bed.address().getPort(),
                        Testbed.PSI)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(java.waitFor(90, SECONDS)).isTrue();
            assertThat(Files.readString(output))
                    .isEqualToIgnoringNewLines("sip:radio-1@fleet.test is at 48.858, 2.294");
        } finally {
            java.destroyForcibly();
        }
    }

    private Report locate(User target, Optional<LocationFilter> filter) throws Exception {
        try (LocationClient control = builder(CONTROL, McService.MCPTT).start()) {
            return control.locate(List.of(id(target)), true, filter, PATIENCE)
                    .get()
                    .get(id(target));
        }
    }

    /** A radio with a standing binding. It reports once, which tells the server where to reach it. */
    private LocationClient radio(LocationClient.Builder builder, Point point) throws InterruptedException {
        LocationClient radio = started(builder.listener(heard)
                .configuration(configuration(List.of(new Trigger.Signalling("on", Trigger.Event.INITIAL_LOG_ON)))));
        radio.moved(at(point));
        assertThat(heard.stored.poll(30, SECONDS).triggerIds()).containsExactly("on");
        return radio;
    }

    private LocationClient started(LocationClient.Builder builder) {
        clients.add(builder.start());
        return clients.get(clients.size() - 1);
    }

    private static LocationClient.Builder builder(User user, McService service) {
        Impu impu = new Impu(user.impu().isEmpty() ? user.mcId().replace("@mc.", "@ims.") : user.impu());
        return LocationClient.builder(
                        transport, new org.mcxloc.model.User(service, id(user)), impu, new Impu(Testbed.PSI))
                .assertIdentity(true);
    }

    private static Configuration configuration(List<Trigger> triggers) {
        RequestedLocation coordinate =
                new RequestedLocation(Set.of(RequestedLocation.Field.COORDINATE), Duration.ofSeconds(1));
        return new Configuration(
                Configuration.Scope.FULL, Optional.of(coordinate), Optional.empty(), triggers, List.of());
    }

    private static Location at(Point point) {
        return Location.of(Coordinate.of(point));
    }

    private static McId id(User user) {
        return new McId(user.mcId());
    }

    private static User unbound(String name) {
        return new User(User.radio(name).mcId(), "", User.GROUP, "report", "");
    }

    private static String token(User user) {
        String claims =
                """
                {"iss":"https://idms.a.test","mcptt_id":"%s","exp":%d,"client_id":"radio","scope":"3gpp:mc:ptt_service"}""".formatted(user.mcId(), Instant.now().plusSeconds(600).getEpochSecond());
        String signed =
                base64("{\"alg\":\"RS256\",\"kid\":\"1\"}".getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(issuer.getPrivate());
            signature.update(signed.getBytes(UTF_8));
            return signed + "." + base64(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static Run against(Object... arguments) {
        return run(Stream.concat(
                        Stream.of(arguments),
                        Stream.of(
                                "--home",
                                bed.home(),
                                "--server",
                                "127.0.0.1:" + bed.address().getPort()))
                .toArray());
    }

    private static Run run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    private record Run(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(out + err).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    private static final class Heard implements ClientListener {
        final BlockingQueue<Configuration> configurations = new LinkedBlockingQueue<>();
        final BlockingQueue<Report> stored = new LinkedBlockingQueue<>();
        final BlockingQueue<AreaNotice> notices = new LinkedBlockingQueue<>();

        @Override
        public void configured(Configuration inForce, Optional<McId> by) {
            configurations.add(inForce);
        }

        @Override
        public void reported(Report report) {
            if (report.reportId().isEmpty()) {
                stored.add(report);
            }
        }

        @Override
        public void areaCrossed(AreaNotice notice) {
            notices.add(notice);
        }
    }
}
