package org.mcxloc.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.model.McService;
import org.mcxloc.model.User;

/** A transport whose other end is the test. It keeps what a client sends, and answers from a script or with 200. */
final class FakeServer implements Transport {
    static final Impu PSI = new Impu("sip:location@mc.test");
    static final Impu DEVICE = new Impu("sip:device-1@ims.test");
    static final McId ENGINE = new McId("sip:engine-1@mc.test");

    final Queue<Response> script = new LinkedBlockingQueue<>();
    final BlockingQueue<Message> sent = new LinkedBlockingQueue<>();
    volatile Receiver client;

    @Override
    public CompletableFuture<Response> send(Message request) {
        Response response = Objects.requireNonNullElse(script.poll(), new Response(200, Map.of()));
        sent.add(request);
        return CompletableFuture.completedFuture(response);
    }

    @Override
    public void attach(Impu identity, Receiver receiver) {
        client = receiver;
    }

    @Override
    public void detach(Impu identity, Receiver receiver) {
        client = null;
    }

    LocationClient.Builder builder() {
        return LocationClient.builder(this, new User(McService.MCPTT, ENGINE), DEVICE, PSI);
    }

    Message next() throws InterruptedException {
        return Objects.requireNonNull(sent.poll(20, TimeUnit.SECONDS), "the client sent nothing");
    }

    /** Hands the client a location document from the server. */
    Response tell(String content) {
        return tell("<" + PSI + ">", content);
    }

    Response tell(String asserted, String content) {
        return tell(asserted, McService.MCPTT.locationType(), location(content));
    }

    Response tell(String asserted, String type, String body) {
        return client.receive(new Message(
                "MESSAGE",
                PSI,
                DEVICE,
                Map.of("P-Asserted-Identity", asserted, "Content-Type", type),
                ByteBuffer.wrap(body.getBytes(UTF_8))));
    }

    static String location(String content) {
        return "<location-info xmlns='urn:3gpp:ns:mcpttLocationInfo:1.0'>" + content + "</location-info>";
    }

    static String text(Message message) {
        return new String(message.bytes(), UTF_8);
    }
}
