package org.mcxloc.store.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mcxloc.store.contract.Samples.configuration;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.noFix;

import java.lang.reflect.Field;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.Impu;
import org.mcxloc.model.Location;
import org.mcxloc.model.LocationFilter;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.NetworkId;
import org.mcxloc.model.User;
import org.mcxloc.store.Binding;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Configured;
import org.mcxloc.store.Crossing;
import org.mcxloc.store.Device;
import org.mcxloc.store.Presence;
import org.mcxloc.store.ReplyTo;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.StoreEvent;
import org.mcxloc.store.Waiter;

/** The expected bytes are worked out from the description of the format. They must never change within a version. */
class StoredFormTest {
    private static final User USER = new User(McService.MCDATA, new McId("sip:a@b"));
    private static final String URI_BYTES = "07 7369703a614062";
    private static final Instant TIME = Instant.ofEpochMilli(300);
    private static final String TIME_BYTES = "d804";

    private static byte[] hex(String... parts) {
        return HexFormat.of().parseHex(String.join("", parts).replace(" ", ""));
    }

    @Test
    void aSightingWithEveryField() {
        byte[] bytes = hex(
                "01",
                TIME_BYTES,
                "7f",
                "812345 fedcba 01 05 01 8001",
                "08",
                "00 0003e9 05",
                "01 0f423f ffffffffff01",
                "02 000000 00",
                "03 04 30304142",
                "04 06 303031303031",
                "05 05 3635353335",
                "06 01 30",
                "07 06 303030304142",
                "01 00 0003e9 01",
                "e702 78 03 05 00",
                "0f 7369703a 6c c3b8 7363687a7567 4061",
                "02");

        assertThat(StoredForm.of(fullSighting(USER, TIME))).isEqualTo(bytes);
        assertThat(StoredForm.sighting(USER, bytes)).isEqualTo(fullSighting(USER, TIME));
        assertThat(StoredForm.timeOf(bytes)).isEqualTo(300);
    }

    @Test
    void aStateWithEveryField() {
        Impu impu = new Impu("sip:a@b");
        ClientState state = new ClientState(
                List.of(new Binding(impu, "c", TIME, Instant.ofEpochMilli(-1), Optional.of("e"))),
                Map.of(impu, "r"),
                Optional.of(new Configured(configuration(), Optional.empty(), Optional.of(TIME))),
                List.of(new Presence(Optional.of(new GroupId("sip:a@b")), Set.of("z", "y"), Optional.empty())));
        String pace = "e807 33 00 d00f";
        byte[] bytes = hex(
                "01",
                "01",
                URI_BYTES,
                "0163",
                TIME_BYTES,
                "01",
                "01 0165",
                "01",
                URI_BYTES,
                "0172",
                "01",
                "00",
                "01 02 00 04 e807",
                "00",
                "05",
                "0161 00 07",
                "016e 01 01 06 0137",
                "0167 02 00 02",
                "00 03 000001000002 000003000004 000005000006",
                "01 000001000002 ac02 0a 14",
                "05 06",
                "0170 03 d00f",
                "0164 04 64",
                "02",
                "0173 05 09",
                "0178 06",
                pace,
                "01",
                pace,
                "00",
                "01",
                TIME_BYTES,
                "01",
                "01",
                URI_BYTES,
                "02 0179 017a",
                "00");

        assertThat(StoredForm.of(state)).isEqualTo(bytes);
        assertThat(StoredForm.state(bytes)).isEqualTo(state);
    }

    @Test
    void waitersUsersAndEvents() {
        Waiter client = new Waiter(
                "w",
                USER.id(),
                new ReplyTo.Client(new Device(new Impu("sip:a@b"), Optional.of("r"))),
                "1",
                Optional.of(new LocationFilter("q", true)),
                TIME);
        Waiter partner = new Waiter("w", USER.id(), new ReplyTo.Partner("p"), "1", Optional.empty(), TIME);

        assertThat(StoredForm.of(client))
                .isEqualTo(hex("01 0177", URI_BYTES, "00", URI_BYTES, "01 0172 0131 01 0171 01", TIME_BYTES));
        assertThat(StoredForm.of(partner)).isEqualTo(hex("01 0177", URI_BYTES, "01 0170 0131 00", TIME_BYTES));
        assertThat(StoredForm.of(USER)).isEqualTo(hex("01 02", URI_BYTES));
        assertThat(StoredForm.of(new StoreEvent.Reported(noFix(USER, TIME, true), false)))
                .isEqualTo(hex("01 00 02", URI_BYTES, TIME_BYTES, "01 00"));
        assertThat(StoredForm.of(new StoreEvent.Crossed(new Crossing(USER, "q", Optional.empty(), true, TIME))))
                .isEqualTo(hex("01 01 02", URI_BYTES, "0171 00 01", TIME_BYTES));
        assertThat(StoredForm.of(new StoreEvent.Erased(USER))).isEqualTo(hex("01 02 02", URI_BYTES));
    }

    @Test
    void everyConstantOfAStoredEnumHasACode() throws IllegalAccessException {
        List<Field> tables = Stream.of(Codes.class.getDeclaredFields())
                .filter(field -> field.getType() == Codes.class)
                .toList();

        assertThat(tables).isNotEmpty();
        for (Field table : tables) {
            List<? extends Enum<?>> coded = ((Codes<?>) table.get(null)).constants();
            assertThat(coded.toArray()).containsExactlyInAnyOrder((Object[])
                    coded.get(0).getDeclaringClass().getEnumConstants());
        }
    }

    @Test
    void aLaterVersionIsRefusedByName() {
        assertThatThrownBy(() -> StoredForm.state(hex("02 00 00 00 00")))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("of format 2, and this mcxloc reads format 1");
    }

    @Property(seed = "1", tries = 300)
    void anyCellAtAnyTimeComesBack(
            @ForAll @IntRange(max = 999_999) int plmn,
            @ForAll @IntRange(max = (1 << 28) - 1) int cell,
            @ForAll int seconds) {
        String digits = "%06d%s"
                .formatted(plmn, "%28s".formatted(Integer.toBinaryString(cell)).replace(' ', '0'));
        Sighting sighting = new Sighting(
                USER,
                false,
                new Location(
                        Optional.empty(),
                        List.of(new NetworkId(NetworkId.Kind.ECGI, digits)),
                        List.of(),
                        Optional.empty(),
                        Optional.of(Instant.ofEpochSecond(seconds)),
                        Optional.empty(),
                        Optional.empty()));

        assertThat(StoredForm.sighting(USER, StoredForm.of(sighting))).isEqualTo(sighting);
        assertThat(StoredForm.locates(StoredForm.of(sighting))).isTrue();
    }

    @Property(seed = "2", tries = 2000)
    void damageGivesAValueOrAFormatExceptionAndNothingElse(
            @ForAll @IntRange(max = 100_000) int place, @ForAll byte octet) {
        byte[] bytes = StoredForm.of(fullState(impu("radio-1"), TIME));
        int index = place % bytes.length;
        assertThatThrownBy(() -> StoredForm.state(Arrays.copyOf(bytes, index))).isInstanceOf(FormatException.class);

        bytes[index] = octet;

        assertThat(catchThrowable(() -> StoredForm.state(bytes)))
                .matches(thrown -> thrown == null || thrown instanceof FormatException);
    }
}
