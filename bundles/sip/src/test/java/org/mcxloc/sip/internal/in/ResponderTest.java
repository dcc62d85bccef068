package org.mcxloc.sip.internal.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcxloc.procedures.port.Accepted;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsReader;
import org.mcxloc.sip.internal.wire.Capacity;
import org.mcxloc.sip.internal.wire.Meters;

class ResponderTest {
    /** Something whose methods answer by their name. */
    private static <T> T stub(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName())));
    }

    @Test
    void allThatIsInWorkOnOneConnectionIsAnsweredWhenItEndsAtOnce(@TempDir Path directory) throws Exception {
        Settings settings = SettingsReader.read(directory);
        int requests = Capacity.of(settings.server().limits());
        CompletableFuture<Void> writable = new CompletableFuture<>();
        CountDownLatch unsent = new CountDownLatch(requests);
        SipServletResponse response = stub(SipServletResponse.class, send -> {
            writable.join();
            unsent.countDown();
            return null;
        });
        Map<String, Object> parts = Map.of(
                "getRemoteAddr",
                "127.0.0.1",
                "getRemotePort",
                5060,
                "getTransport",
                "TCP",
                "getHeaders",
                Collections.emptyListIterator(),
                "createResponse",
                response);
        SipServletRequest request = stub(SipServletRequest.class, parts::get);
        Responder responder = new Responder(stub(Home.class, name -> settings), null, new Meters(), null);

        CompletableFuture<Reply> stored = new CompletableFuture<>();
        for (int i = 0; i < requests; i++) {
            responder.serve(request, "message", exchange -> stored);
        }
        stored.complete(Reply.ok(Accepted.DONE));
        writable.complete(null);

        assertThat(unsent.await(10, TimeUnit.SECONDS)).isTrue();
        responder.close();
    }
}
