package org.mcxloc.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.mcxloc.client.Transport;
import org.mcxloc.model.Impu;

class OutstandingTest implements Transport {
    private static final Message REPORT = new Message(
            "MESSAGE", new Impu("sip:radio@ims.test"), new Impu("sip:psi@mc.test"), Map.of(), ByteBuffer.allocate(0));

    private final List<CompletableFuture<Response>> sent = new ArrayList<>();
    private final Outstanding outstanding = new Outstanding(this);

    @Test
    void aLateAcceptanceIsWaitedForAndALateRefusalIsLost() {
        CompletableFuture<Response> first = outstanding.send(REPORT);
        CompletableFuture<Response> second = outstanding.send(REPORT);
        CompletableFuture<Long> lost = outstanding.lostWithin(Duration.ofMinutes(1));
        sent.get(0).complete(new Response(200, Map.of()));
        assertThat(lost).isNotDone();
        sent.get(1).complete(new Response(404, Map.of()));
        assertThat(lost.join()).isEqualTo(1);
        assertThat(List.of(first.join().status(), second.join().status())).containsExactly(200, 404);
    }

    @Test
    void aReportThatIsNeverAnsweredIsLost() {
        assertThat(outstanding.send(REPORT)).isNotDone();
        assertThat(outstanding.lostWithin(Duration.ZERO).join()).isEqualTo(1);
    }

    @Override
    public CompletableFuture<Response> send(Message request) {
        sent.add(new CompletableFuture<>());
        return sent.get(sent.size() - 1);
    }

    @Override
    public void attach(Impu identity, Receiver receiver) {}

    @Override
    public void detach(Impu identity, Receiver receiver) {}
}
