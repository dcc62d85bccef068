package org.mcxloc.itests.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.client.JainSipTransport;
import org.mcxloc.client.LocationClient;
import org.mcxloc.itests.support.Testbed;
import org.mcxloc.itests.support.User;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;

/** A real server with users, keys, an issuer and an alert area, and the means to start clients against it. */
abstract class ClientBed {
    static final Duration PATIENCE = Duration.ofSeconds(30);
    static final Point DEPOT = Point.ofDegrees(48.1, 2.1);
    static final Point HAZARD = Point.ofDegrees(-33.9, 151.2);
    static final String KEY = "000102030405060708090a0b0c0d0e0f";
    static final User CONTROL = User.dispatcher("control");
    static final User SECURE_CONTROL = User.dispatcher("secure-control");
    static final User SECURE = unbound("secure");
    static final User NEWCOMER = unbound("newcomer");
    static final User PRIVATE = User.radio("private").sharingWith("nobody");
    static final List<User> RADIOS =
            IntStream.range(0, 4).mapToObj(n -> User.radio("engine-" + n)).toList();

    @TempDir
    static Path directory;

    static Testbed bed;
    private static KeyPair issuer;
    private static JainSipTransport transport;

    private final List<LocationClient> clients = new ArrayList<>();
    final Heard heard = new Heard();

    @BeforeAll
    static void start() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        issuer = generator.generateKeyPair();
        byte[] modulus = ((RSAPublicKey) issuer.getPublic()).getModulus().toByteArray();
        String fleet = Run.of("simulate", "--radios", 50, "--write-users", "-").out();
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

    /** A radio with a standing binding. It reports once, which tells the server where to reach it. */
    LocationClient radio(LocationClient.Builder builder, Point point) throws InterruptedException {
        LocationClient radio = started(builder.listener(heard)
                .configuration(configuration(List.of(new Trigger.Signalling("on", Trigger.Event.INITIAL_LOG_ON)))));
        radio.moved(at(point));
        assertThat(heard.stored.poll(30, SECONDS).triggerIds()).containsExactly("on");
        return radio;
    }

    LocationClient started(LocationClient.Builder builder) {
        clients.add(builder.start());
        return clients.get(clients.size() - 1);
    }

    static LocationClient.Builder builder(User user, McService service) {
        Impu impu = new Impu(user.impu().isEmpty() ? user.mcId().replace("@mc.", "@ims.") : user.impu());
        return LocationClient.builder(
                        transport, new org.mcxloc.model.User(service, id(user)), impu, new Impu(Testbed.PSI))
                .assertIdentity(true);
    }

    static Configuration configuration(List<Trigger> triggers) {
        RequestedLocation coordinate =
                new RequestedLocation(Set.of(RequestedLocation.Field.COORDINATE), Duration.ofSeconds(1));
        return new Configuration(
                Configuration.Scope.FULL, Optional.of(coordinate), Optional.empty(), triggers, List.of());
    }

    static Location at(Point point) {
        return Location.of(Coordinate.of(point));
    }

    static McId id(User user) {
        return new McId(user.mcId());
    }

    private static User unbound(String name) {
        return new User(User.radio(name).mcId(), "", User.GROUP, "report", "");
    }

    static String token(User user) {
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
}
