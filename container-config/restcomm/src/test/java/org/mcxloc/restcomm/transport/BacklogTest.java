package org.mcxloc.restcomm.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.mcxloc.restcomm.transport.Backlog.Turn;

class BacklogTest {
    private static final InetAddress CORE = address(1);
    private static final InetAddress STRANGER = address(2);

    private final AtomicLong clock = new AtomicLong();
    private final Backlog<String> backlog = new Backlog<>(1 << 20, clock::get);

    private static InetAddress address(int last) {
        try {
            return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) last});
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Offers a message whose sender is the part before "-", and which is urgent if it ends in "!". */
    private boolean offer(InetAddress source, String message) {
        return backlog.offer(source, message.split("-", -1)[0], message.endsWith("!"), 1000, message);
    }

    private void offer(String... messages) {
        for (String message : messages) {
            assertThat(offer(CORE, message)).isTrue();
        }
    }

    private List<String> drain() {
        List<String> served = new ArrayList<>();
        for (Turn<String> turn = backlog.poll(); turn != null; turn = backlog.poll()) {
            served.add(turn.message() + (turn.late(Backlog.PATIENCE) ? " late" : ""));
            backlog.done(turn);
        }
        return served;
    }

    @Test
    void aSenderThatNeverRetransmitsIsGivenLonger() {
        Backlog.Turn<String> second = new Backlog.Turn<>("a-1", 1_000_000_000L, null);
        assertThat(second.late(Backlog.PATIENCE)).isTrue();
        assertThat(second.late(Backlog.STREAM_PATIENCE)).isFalse();
    }

    @Test
    void identitiesTakeTurns() {
        offer("a-1", "a-2", "a-3", "b-1", "c-1");
        assertThat(drain()).containsExactly("a-1", "b-1", "c-1", "a-2", "a-3");
    }

    @Test
    void sourcesTakeTurnsWhateverIdentitiesOneInvents() {
        List.of("x-1!", "y-1!", "z-1!").forEach(message -> offer(STRANGER, message));
        offer("a-1", "b-1");
        assertThat(drain()).containsExactly("x-1!", "a-1", "y-1!", "b-1", "z-1!");
    }

    @Test
    void anEmergencyGoesBeforeOthersButNotBeforeItsSendersEarlierReport() {
        offer("a-1", "b-1", "c-1", "c-2!");
        assertThat(drain()).containsExactly("c-1", "c-2!", "a-1", "b-1");
    }

    @Test
    void oneIdentityOccupiesOneWorker() {
        offer("a-1!", "a-2!", "b-1");
        Turn<String> first = backlog.poll();
        assertThat(drain()).containsExactly("b-1");
        backlog.done(first);
        assertThat(drain()).containsExactly("a-2!");
    }

    @Test
    void aBurstMayWaitButAStandingQueueMayNot() {
        offer("a-1", "b-1", "c-1", "c-2!");
        clock.addAndGet(Backlog.BURST.toNanos() - 1);
        Turn<String> inBurst = backlog.poll();
        assertThat(inBurst.late(Backlog.PATIENCE)).isFalse();
        backlog.done(inBurst);

        clock.addAndGet(2);
        offer("d-1");
        assertThat(drain()).containsExactly("c-2!", "a-1 late", "b-1 late", "d-1");
    }

    @Test
    void aFloodFromOneIdentityLeavesRoomForOthers() {
        int accepted = 0;
        while (offer(CORE, "a-flood!")) {
            accepted++;
        }
        assertThat(accepted).isBetween(1, 500);
        assertThat(offer(CORE, "b-1")).isTrue();
    }

    @Test
    void whenFullItStillTakesEmergenciesAndQuietSources() {
        int senders = 0;
        while (offer(CORE, "radio" + senders)) {
            senders++;
        }
        assertThat(senders).isBetween(1, 1000);
        assertThat(offer(CORE, "late-1!")).isTrue();
        assertThat(offer(STRANGER, "other-1")).isTrue();
        assertThat(drain()).hasSize(senders + 2);
        assertThat(backlog.size()).isZero();
    }
}
