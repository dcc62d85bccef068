package org.mcxloc.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.audit.AuditEntry;
import org.mcxloc.audit.AuditEntry.Outcome;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.settings.OwnerOnly;

class FileAuditLogTest {
    private static final long BUDGET = 1 << 20;
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    @TempDir
    Path data;

    private Path directory;
    private Path first;
    private FileAuditLog log;

    @BeforeEach
    void open() {
        directory = data.resolve("audit");
        first = directory.resolve("audit-disclosures-000001.jsonl");
        log = new FileAuditLog(directory, () -> BUDGET, Clock.systemUTC());
    }

    @AfterEach
    void close() throws InterruptedException {
        log.close();
    }

    @Test
    void anEntryIsInAnOwnerOnlyFileWhenItsStageCompletes() throws Exception {
        append(disclosure(0));
        assertThat(first).hasContent("""
                {"v":1,"time":"2030-01-01T00:00:00Z","service":"mcptt","actor":"sip:control@mc.test","action":"request",\
                "subject":"sip:engine-0@mc.test","outcome":"disclosed","policy":"directory","reason":"one group"}""");
        assertThat(OwnerOnly.othersCanRead(first) || OwnerOnly.othersCanRead(directory))
                .isFalse();
    }

    @Test
    void recentGivesMatchesNewestFirstAcrossFilesAndKinds() throws Exception {
        List<AuditEntry> written = IntStream.range(0, 1500)
                .mapToObj(i -> i % 3 == 0 ? rejection(i, "stranger") : disclosure(i))
                .toList();
        written.forEach(log::note);
        close();
        open();
        List<AuditEntry> newestFirst = new ArrayList<>(written);
        Collections.reverse(newestFirst);
        assertThat(log.recent(entry -> true, 5000)).isEqualTo(newestFirst);
        assertThat(log.recent(entry -> entry.subject().isPresent(), 3))
                .containsExactly(disclosure(1499), disclosure(1498), disclosure(1496));
    }

    @Test
    void aUsersTextStaysTextAndIsBounded() throws Exception {
        String forged = "x\"}\n{\"v\":1}\u2028\u001B[2J\u00E9";
        append(rejection(0, forged));
        append(rejection(1, "y".repeat(100_000)));
        List<String> lines = Files.readAllLines(directory.resolve("audit-rejections-000001.jsonl"));
        assertThat(lines).hasSize(2).allMatch(line -> line.matches("[ -~]{1,1000}"));
        assertThat(log.recent(entry -> true, 2).get(1).actor()).isEqualTo(forged);
    }

    @Test
    void aFloodOfRefusalsPushesOutNoDisclosure() throws Exception {
        append(disclosure(0));
        for (int i = 1; i <= 30_000; i++) {
            log.note(rejection(i, "stranger"));
        }
        append(disclosure(1));
        close();
        assertThat(log.recent(entry -> entry.outcome() == Outcome.DISCLOSED, 9))
                .containsExactly(disclosure(1), disclosure(0));
        assertThat(log.trouble()).isEmpty();
        assertThat(bytesOnDisk()).isLessThan(BUDGET / 10 + 1000);
    }

    @Test
    void theOldestFilesGiveWayWithinTheBudget() throws Exception {
        IntStream.range(0, 10_000).mapToObj(FileAuditLogTest::disclosure).forEach(log::note);
        append(disclosure(10_000));
        assertThat(bytesOnDisk()).isBetween(BUDGET / 2, BUDGET * 7 / 10);
        assertThat(log.recent(entry -> true, 20_000))
                .startsWith(disclosure(10_000))
                .doesNotContain(disclosure(0));
    }

    @Test
    void aTornLineOrOneOfAnotherVersionSpoilsNoOther() throws Exception {
        append(disclosure(0));
        close();
        String line = Files.readString(first);
        Files.writeString(
                first,
                line.replace("\"v\":1", "\"v\":2") + line.substring(0, line.length() - 2),
                StandardOpenOption.APPEND);
        open();
        append(disclosure(1));
        assertThat(log.recent(entry -> true, 9)).containsExactly(disclosure(1), disclosure(0));
    }

    @Test
    void aFullDiskFailsTheStageAndTheLogRecoversByItself() throws Exception {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full), "needs a device that is always full");
        Files.createDirectories(directory);
        Files.createSymbolicLink(first, full);
        assertThatThrownBy(() -> append(disclosure(0))).hasCauseInstanceOf(IOException.class);
        assertThat(log.trouble()).get().asString().contains("cannot be written");
        Files.delete(first);
        await().until(() -> log.trouble().isEmpty());
        append(disclosure(1));
        assertThat(log.recent(entry -> true, 9))
                .extracting(AuditEntry::reason)
                .containsExactlyInAnyOrder("one group", "1 entries could not be written");
    }

    @Test
    void anAppendAfterClosingFailsRatherThanHangs() throws Exception {
        close();
        assertThat(log.append(disclosure(0))).isCompletedExceptionally();
    }

    private void append(AuditEntry entry) throws Exception {
        log.append(entry).toCompletableFuture().get(30, TimeUnit.SECONDS);
    }

    private long bytesOnDisk() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    private static AuditEntry disclosure(int n) {
        return new AuditEntry(
                START.plusSeconds(n),
                Optional.of(McService.MCPTT),
                "sip:control@mc.test",
                "request",
                Optional.of(new McId("sip:engine-" + n + "@mc.test")),
                Outcome.DISCLOSED,
                "directory",
                "one group");
    }

    private static AuditEntry rejection(int n, String actor) {
        return new AuditEntry(
                START.plusSeconds(n),
                Optional.empty(),
                actor,
                "report",
                Optional.empty(),
                Outcome.REFUSED,
                "directory",
                "untrusted");
    }
}
