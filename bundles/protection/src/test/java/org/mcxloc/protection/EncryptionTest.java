package org.mcxloc.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.mcxloc.protection.Peer.KEY;
import static org.mcxloc.protection.Peer.OTHER_KEY;
import static org.mcxloc.protection.Peer.hop;

import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcxloc.model.Arc;
import org.mcxloc.model.Area;
import org.mcxloc.model.AreaNotice;
import org.mcxloc.model.Configuration;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationInfo;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.NetworkId.Kind;
import org.mcxloc.model.Point;
import org.mcxloc.model.Polygon;
import org.mcxloc.model.Report;
import org.mcxloc.model.RequestedLocation;
import org.mcxloc.model.Trigger;
import org.mcxloc.model.Velocity;
import org.mcxloc.model.wire.Info;
import org.mcxloc.xml.Codec;
import org.mcxloc.xml.Decoded;
import org.mcxloc.xml.Part;
import org.mcxloc.xml.protection.Hop;
import org.mcxloc.xml.protection.Protection;
import org.mcxloc.xml.protection.ProtectionException;

class EncryptionTest {
    private static final Pattern CIPHER_VALUE = Pattern.compile("<xenc:CipherValue>([^<]*)<");
    private static final Pattern CLEAR_TEXT = Pattern.compile("<(?!xenc:|ds:|/)([\\w-]+)[^>]*>[^<]");
    private static final NetworkId ECGI = new NetworkId(Kind.ECGI, "214007" + "10".repeat(14));
    private static final NetworkId NCGI = new NetworkId(Kind.NCGI, "214007" + "10".repeat(18));

    private final Protection protection = new SantuarioProtection();
    private final Codec codec = new Codec(1);

    @ParameterizedTest
    @EnumSource(McService.class)
    void everyValueOfALocationIsEncryptedInAFormThatOthersCanRead(McService service) throws Exception {
        Report report = report(Optional.of(Velocity.fromHex("312E2712CAC6C5")));
        Part sealed = seal(codec.write(service, report));
        assertThat(inClear(sealed)).containsExactly(service.token() + "-reporting-uri", "locTimestamp");
        assertThat(plaintexts(sealed, Peer.ENCRYPTING))
                .hasSize(13)
                .contains(
                        "<threebytes>4473924</threebytes>",
                        "<twobytes>-12</twobytes>",
                        "<Ecgi>" + ECGI.value() + "</Ecgi>",
                        "<BearingAndSpeed>312E2712CAC6C5</BearingAndSpeed>");
        Decoded<LocationInfo> unopened = codec.readLocation(sealed);
        assertThat(unopened.encrypted()).isTrue();
        assertThat(unopened.dropped()).isEmpty();
        assertThat(((Report) unopened.value()).location().locates()).isFalse();
        assertThat(codec.readLocation(open(sealed))).isEqualTo(new Decoded<>(service, report, List.of(), false));
    }

    @ParameterizedTest
    @EnumSource(McService.class)
    void cornersAndCentresOfAConfigurationAreEncrypted(McService service) throws Exception {
        Part sealed = seal(codec.write(service, configuration()));
        assertThat(inClear(sealed)).containsExactly("minimumIntervalLength", "Radius", "OffsetAngle", "IncludedAngle");
        assertThat(plaintexts(sealed, Peer.ENCRYPTING)).hasSize(8);
        assertThat(codec.readLocation(sealed).dropped()).isEmpty();
        assertThat(codec.readLocation(open(sealed)).value()).isEqualTo(configuration());
    }

    @ParameterizedTest
    @EnumSource(McService.class)
    void theTokenAndEveryIdOfAnInfoBodyAreEncrypted(McService service) throws Exception {
        Part sealed = seal(codec.write(service, info()));
        assertThat(inClear(sealed)).containsExactly("group-geo-area-ind");
        assertThat(codec.readInfo(sealed).encrypted()).isTrue();
        assertThat(codec.readInfo(open(sealed)).value()).isEqualTo(info());
    }

    @Test
    void theUrisOfAListAreEncrypted() throws Exception {
        List<McId> ids = List.of(Peer.ID, new McId("sip:engine&1@a.test"));
        Part sealed = seal(codec.writeTargets(ids));
        Matcher uri = Pattern.compile(
                        "uri=\"sip:([^;]+);iv=([^;]+);key-id=IAAAAQ==;alg=128-aes-gcm@mc1-encryption.3gppnetwork.org\"")
                .matcher(Peer.text(sealed));
        for (McId id : ids) {
            assertThat(uri.find()).isTrue();
            assertThat(Peer.decrypt(uri.group(2) + uri.group(1), Peer.ENCRYPTING))
                    .isEqualTo(id.uri());
        }
        assertThat(codec.readTargets(open(sealed)).ids()).isEqualTo(ids);
    }

    @ParameterizedTest
    @EnumSource(McService.class)
    void encryptedDocumentsValidate(McService service) throws Exception {
        // The schema has no room for an encrypted bearing and speed.
        validate(service.token() + "-location-info", seal(codec.write(service, report(Optional.empty()))));
        validate(service.token() + "-location-info", seal(codec.write(service, configuration())));
        validate("mcptt-info-excerpt", seal(codec.write(McService.MCPTT, info())));
        validate("mcvideo-info-excerpt", seal(codec.write(McService.MCVIDEO, Info.to(Peer.ID))));
    }

    @Test
    void noIvIsUsedTwice() throws Exception {
        Part clear = codec.write(McService.MCPTT, report(Optional.empty()));
        assertThat(CIPHER_VALUE
                        .matcher(Peer.text(seal(clear)) + Peer.text(seal(clear)))
                        .results()
                        .map(value -> value.group(1).substring(0, 16)))
                .hasSize(24)
                .doesNotHaveDuplicates();
    }

    @Test
    void theXpkItselfCanBeUsed() throws Exception {
        Hop direct = new Hop(List.of(KEY), Peer.ID.uri(), false, true, false);
        Part sealed = protection
                .seal(List.of(codec.write(McService.MCPTT, Info.to(Peer.ID))), direct)
                .get(0);
        assertThat(plaintexts(sealed, KEY.secret())).containsExactly("<mcpttURI>sip:alice@example.org</mcpttURI>");
    }

    @Test
    void withoutAKeyNothingIsSealed() throws Exception {
        List<Part> parts = List.of(codec.writeTargets(List.of(Peer.ID)));
        for (Hop hop : List.of(hop(true, false), hop(false, true))) {
            assertThat(catchThrowableOfType(ProtectionException.class, () -> protection.seal(parts, hop))
                            .failure())
                    .isEqualTo(ProtectionException.Failure.NO_KEY);
        }
        assertThat(protection.seal(parts, hop(false, false))).isEqualTo(parts);
    }

    private Part seal(Part part) throws Exception {
        return protection.seal(List.of(part), hop(true, false, KEY, OTHER_KEY)).get(0);
    }

    private Part open(Part part) throws Exception {
        return protection.open(List.of(part), hop(false, false, KEY)).get(0);
    }

    private static List<String> inClear(Part part) {
        return CLEAR_TEXT
                .matcher(Peer.text(part))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static List<String> plaintexts(Part part, byte[] key) throws Exception {
        List<String> plaintexts = new ArrayList<>();
        Matcher value = CIPHER_VALUE.matcher(Peer.text(part));
        while (value.find()) {
            plaintexts.add(Peer.decrypt(value.group(1), key));
        }
        return plaintexts;
    }

    private static void validate(String schema, Part part) throws Exception {
        SchemaFactory.newDefaultInstance()
                .newSchema(Peer.shared("spec/schemas/" + schema + ".xsd").toFile())
                .newValidator()
                .validate(new StreamSource(new ByteArrayInputStream(part.content())));
    }

    private static Report report(Optional<Velocity> velocity) {
        Location location = new Location(
                Optional.of(new Coordinate(
                        new Point(4473924, 93206), OptionalInt.of(-12), OptionalInt.of(20), OptionalInt.of(30))),
                List.of(
                        ECGI,
                        NCGI,
                        new NetworkId(Kind.MBMS_SERVICE_AREA, "0"),
                        new NetworkId(Kind.MBSFN_AREA, "7"),
                        new NetworkId(Kind.MBS_AREA, "ABCDEF")),
                List.of(ECGI, NCGI),
                velocity,
                Optional.of(Instant.parse("2030-01-31T12:00:00Z")),
                Optional.empty(),
                Optional.empty());
        return new Report(true, Optional.of("a\t\"b"), List.of(), Optional.of(Peer.ID), location);
    }

    private static Configuration configuration() {
        Area area = new Area(
                List.of(
                        new Polygon(List.of(new Point(1, 1), new Point(1, 900), new Point(900, 1))),
                        Arc.circle(new Point(5, 5), 100)),
                0,
                0);
        return new Configuration(
                Configuration.Scope.FULL,
                Optional.of(new RequestedLocation(Set.of(RequestedLocation.Field.values()), Duration.ofSeconds(5))),
                Optional.empty(),
                List.of(),
                List.of(new Trigger.Geographic("depot", Trigger.Direction.EXIT, area)));
    }

    private static Info info() {
        return new Info(
                Optional.of("to<k>en"),
                Optional.of(Peer.ID),
                Optional.of(new McId("sip:dispatch@a.test")),
                Optional.of("urn:uuid:1"),
                Optional.of(new AreaNotice(Optional.of(new GroupId("sip:fire&rescue@a.test")), true)));
    }
}
