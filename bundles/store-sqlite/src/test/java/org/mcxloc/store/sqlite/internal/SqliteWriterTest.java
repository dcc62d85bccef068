package org.mcxloc.store.sqlite.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcxloc.store.contract.Samples.done;
import static org.mcxloc.store.contract.Samples.fullSighting;
import static org.mcxloc.store.contract.Samples.fullState;
import static org.mcxloc.store.contract.Samples.impu;
import static org.mcxloc.store.contract.Samples.sighting;
import static org.mcxloc.store.contract.Samples.user;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;
import org.mcxloc.store.ClientState;
import org.mcxloc.store.Sighting;
import org.mcxloc.store.format.StoredForm;

class SqliteWriterTest {
    private static final User ENGINE = user("engine-1");

    private final Instant now = Instant.now();

    @TempDir
    Path data;

    @Test
    void aFullDatabaseFailsTheWholeBatchChangesNothingAndRecovers() throws IOException, SQLException {
        byte[] stored = StoredForm.of(sighting(ENGINE, now, 1));
        byte[] refused = StoredForm.of(sighting(ENGINE, now, 2));
        try (DatabaseFile file = DatabaseFile.lock(data)) {
            Users users = file.load(now);
            try (Sql sql = Sql.writable(file.path());
                    Writer writer = new Writer(sql, users)) {
                writer.start();
                done(writer.submit(false, batch -> {
                    sql.execute("PRAGMA max_page_count = 1");
                    return batch.record(ENGINE, stored, now)::latest;
                }));
                Writer.Operation<Boolean> large = batch -> {
                    batch.change(user("ladder-2"), unused -> fullState(impu("radio-1"), now.plusSeconds(60)), now);
                    for (int i = 0; i < 1000; i++) {
                        batch.record(ENGINE, refused, now);
                    }
                    return () -> true;
                };

                for (int attempt = 0; attempt < 2; attempt++) {
                    assertThatThrownBy(() -> done(writer.submit(false, large)))
                            .hasMessageContaining("database or disk is full");
                }

                assertThat(writer.trouble()).get().asString().contains("disk is full");
                for (Users view : List.of(users, file.load(now))) {
                    assertThat(view.held(ENGINE).latest()).isEqualTo(stored);
                    assertThat(view.count()).isOne();
                    assertThat(view.identities(McService.MCPTT)).isEmpty();
                }
                done(writer.submit(false, batch -> {
                    sql.execute("PRAGMA max_page_count = 100000");
                    return large.apply(batch);
                }));
                assertThat(writer.trouble()).isEmpty();
                assertThat(file.load(now).held(ENGINE).latest()).isEqualTo(refused);
            }
        }
    }

    @Test
    void aFullQueueRefusesOrdinaryReportsAndStillTakesEmergencies() throws IOException {
        try (SqliteStore store = SqliteStore.open(data, Clock.systemUTC(), () -> Duration.ZERO)) {
            CompletableFuture<Boolean> entered = new CompletableFuture<>();
            CompletableFuture<ClientState> gate = new CompletableFuture<>();
            store.change(ENGINE, state -> {
                entered.complete(true);
                return gate.join();
            });
            done(entered);
            Sighting ordinary = sighting(ENGINE, now, 1);
            for (int i = 0; i < Writer.ORDINARY_CAPACITY; i++) {
                store.record(ordinary, Optional.empty(), false);
            }

            CompletionStage<?> oneTooMany = store.record(ordinary, Optional.empty(), false);
            CompletionStage<?> emergency = store.record(fullSighting(ENGINE, now), Optional.empty(), false);
            gate.complete(ClientState.NONE);

            assertThatThrownBy(() -> done(oneTooMany)).hasMessage("the database cannot keep up");
            done(emergency);
            assertThat(done(store.read(ENGINE)).inEmergency()).isTrue();
        }
    }
}
