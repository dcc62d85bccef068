package org.mcxloc.store.sqlite.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mcxloc.store.contract.Samples.allPages;
import static org.mcxloc.store.contract.Samples.atOnce;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.historyOf;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.noFix;
import static org.mcxloc.store.contract.Samples.put;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.model.Coordinate;
import org.mcxloc.model.Location;
import org.mcxloc.model.McService;
import org.mcxloc.model.Point;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.Snapshot;
import org.mcxloc.store.contract.TestClock;
import org.mcxloc.store.format.StoredForm;

/** Folding, expiry, erasing and reopening. */
class SqliteUpkeepTest {
    private static final User ENGINE = user("engine-1");

    private final TestClock clock = new TestClock();
    private final Instant start = clock.instant();
    private final AtomicReference<Duration> retention = new AtomicReference<>(Duration.ofDays(1));

    @TempDir
    Path data;

    private SqliteStore open() throws IOException {
        return SqliteStore.open(data, clock, retention::get);
    }

    private long rows(String table) throws SQLException {
        try (Sql sql = Sql.readOnly(data.resolve(DatabaseFile.NAME), false)) {
            return sql.number("SELECT count(*) FROM " + table).orElseThrow();
        }
    }

    private void fold() {
        clock.advance(Duration.ofMinutes(5));
        await().until(() -> rows("journal") == 0);
    }

    @Test
    void historyIsWholeAndInOrderAcrossFoldsAndRestarts() throws IOException {
        List<Sighting> track = IntStream.range(0, 90)
                .mapToObj(i -> sighting(ENGINE, start.minusSeconds(60L * (90 - i)), i))
                .toList();
        ClientState state = fullState(impu("radio-1"), start.plus(Duration.ofHours(1)));
        for (int third = 0; third < 3; third++) {
            int offset = third;
            try (SqliteStore store = open()) {
                done(store.change(ENGINE, unused -> state));
                atOnce(30, i -> store.record(track.get(3 * i + offset), Optional.empty(), false));
                put(store, noFix(ENGINE, start, true));
                if (third == 1) {
                    fold();
                }
            }
        }

        try (SqliteStore store = open()) {
            assertThat(allPages(cursor -> store.history(ENGINE, Instant.MIN, Instant.MAX, cursor, 7)))
                    .isEqualTo(track);
            fold();
        }
        try (SqliteStore store = open()) {
            assertThat(historyOf(store, ENGINE)).isEqualTo(track);
            assertThat(done(store.read(ENGINE)))
                    .isEqualTo(new Snapshot(ENGINE, Optional.of(track.get(89)), true, state));
            assertThat(done(store.boundUser(McService.MCPTT, impu("radio-1")))).contains(ENGINE.id());
        }
    }

    @Test
    void aRestartDoesNotBringBackAPositionFromBeforeTheClockWasSetBack() throws IOException {
        Sighting current = sighting(ENGINE, start.minus(Duration.ofHours(2)), 2);
        try (SqliteStore store = open()) {
            put(store, sighting(ENGINE, start, 1));
            clock.advance(Duration.ofHours(-2));
        }
        // Opened anew, it has no fold due, so the second report stays in the journal.
        try (SqliteStore store = open()) {
            put(store, current);
        }

        try (SqliteStore store = open()) {
            assertThat(done(store.read(ENGINE)).latest()).contains(current);
        }
    }

    @Test
    void aFoldThatWasCutShortRepeatsNothing() throws IOException, SQLException {
        try (DatabaseFile file = DatabaseFile.lock(data)) {
            Users users = file.load(start);
            try (Sql sql = Sql.writable(file.path())) {
                sql.useTransactions();
                Batch batch = new Batch(sql, users);
                batch.record(ENGINE, StoredForm.of(sighting(ENGINE, start, 1)), start);
                batch.fold(ENGINE, 0);
                batch.record(ENGINE, StoredForm.of(sighting(ENGINE, start, 2)), start);
                batch.commit();
            }
        }

        try (SqliteStore store = open()) {
            assertThat(historyOf(store, ENGINE))
                    .containsExactly(sighting(ENGINE, start, 1), sighting(ENGINE, start, 2));
        }
    }

    @Test
    void theJournalIsFoldedUnderLoadWithoutLosingAReport() throws IOException {
        try (SqliteStore store = open()) {
            for (int round = 0; round < 10; round++) {
                int first = round * 2000;
                atOnce(
                        2000,
                        i -> store.record(
                                fullSighting(user("unit-" + i % 500), start.plusMillis((long) first + i)),
                                Optional.empty(),
                                false));
                assertThat(historyOf(store, user("unit-7")))
                        .hasSize(4 * round + 4)
                        .doesNotHaveDuplicates();
            }
            await().until(() -> rows("latest") == 500);
        }
        try (SqliteStore store = open()) {
            assertThat(atOnce(
                            500,
                            i -> store.history(user("unit-" + i), Instant.MIN, Instant.MAX, Optional.empty(), 100)))
                    .allSatisfy(page -> assertThat(page.items()).hasSize(40));
        }
    }

    @Test
    void oldHistoryAndLapsedBindingsGoUnaided() throws IOException, SQLException {
        try (SqliteStore store = open()) {
            put(store, sighting(ENGINE, start, 1));
            done(store.change(ENGINE, unused -> fullState(impu("radio-1"), start.plusSeconds(60))));
            fold();
            assertThat(rows("tracks")).isOne();

            retention.set(Duration.ZERO);

            await().until(() -> rows("tracks") + rows("identities") == 0);
            await().untilAsserted(() ->
                    assertThat(done(store.read(ENGINE)).state().routes()).containsOnlyKeys(impu("standing")));
            assertThat(done(store.read(ENGINE)).state().bindings()).isEmpty();
            assertThat(done(store.read(ENGINE)).latest()).isPresent();
        }
    }

    @Test
    void noFileHoldsATraceOfAnErasedUser() throws IOException {
        User secret = user("undercover");
        Location marked = new Location(
                Optional.of(Coordinate.of(new Point(1, 1))),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.of("undercover position"),
                Optional.empty());
        try (SqliteStore store = open()) {
            done(store.change(secret, unused -> fullState(impu("undercover"), start.plus(Duration.ofHours(9)))));
            for (int round = 0; round < 6; round++) {
                fold();
                atOnce(
                        2000,
                        i -> store.record(
                                i % 200 == 0
                                        ? new Sighting(secret, false, marked.withTimestamp(start.minusSeconds(i)))
                                        : sighting(user("unit-" + i % 700), start.minusSeconds(i), i),
                                Optional.empty(),
                                false));
            }
            assertThat(traces("undercover")).isPositive();

            done(store.erase(secret));

            assertThat(traces("undercover")).isZero();
        }
    }

    @Test
    void closingFinishesWhatIsQueuedAndEndsTheThreads() throws IOException {
        SqliteStore store = open();
        List<CompletionStage<?>> stages = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            stages.add(store.record(sighting(ENGINE, start.minusMillis(i), i), Optional.empty(), false));
        }
        stages.add(store.erase(user("ladder-2")));

        store.close();

        assertThat(stages).allSatisfy(stage -> assertThat(stage).isCompleted());
        assertThatThrownBy(() -> done(store.read(ENGINE))).hasMessage("the database is closed");
        assertThatThrownBy(() -> put(store, sighting(ENGINE, start, 1))).hasMessage("the database is closed");
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("mcxloc-sqlite")));
        try (SqliteStore again = open()) {
            assertThat(historyOf(again, ENGINE)).hasSize(5000);
        }
    }

    private long traces(String text) throws IOException {
        long found = 0;
        for (String name : List.of(DatabaseFile.NAME, DatabaseFile.NAME + "-wal")) {
            found += Pattern.compile(text)
                    .matcher(Files.readString(data.resolve(name), StandardCharsets.ISO_8859_1))
                    .results()
                    .count();
        }
        return found;
    }
}
