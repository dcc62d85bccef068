package org.mcxloc.sip.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class LanesTest {
    @Test
    void aStalledLaneFillsUpAloneAndThenRunsInOrder() throws InterruptedException {
        Lanes lanes = new Lanes("test", () -> 2);
        List<String> ran = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> stall = new CompletableFuture<>();
        lanes.offer("slow", () -> {
            ran.add("stalled");
            stall.join();
        });
        await().until(() -> ran.contains("stalled"));
        assertThat(List.of("1", "2", "3").stream().map(name -> lanes.offer("slow", () -> ran.add(name))))
                .containsExactly(true, true, false);
        lanes.offer("other", () -> ran.add("other"));
        await().until(() -> ran.contains("other"));
        stall.complete(null);
        lanes.close();
        assertThat(ran).containsExactly("stalled", "other", "1", "2");
    }

    @Test
    void aLaneOutlivesAnError() throws InterruptedException {
        Lanes lanes = new Lanes("test", () -> 2);
        CompletableFuture<Void> next = new CompletableFuture<>();
        lanes.offer("hop", () -> {
            throw new NoClassDefFoundError();
        });
        lanes.offer("hop", () -> next.complete(null));
        await().until(next::isDone);
        lanes.close();
    }
}
