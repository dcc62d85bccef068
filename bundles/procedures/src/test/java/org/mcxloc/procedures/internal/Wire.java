package org.mcxloc.procedures.internal;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.mcxloc.model.Report;
import org.mcxloc.model.wire.Info;
import org.mcxloc.procedures.port.Outbound;

/** Stands where the transport stands. It keeps what is sent, and can hold messages back as a full window does. */
final class Wire implements Outbound {
    record Message(Envelope envelope, Content content, CompletableFuture<Boolean> confirmed) {
        String to() {
            return envelope.to() instanceof ToClient client
                    ? client.device().impu().uri()
                    : ((ToPartner) envelope.to()).peer().name();
        }

        <T> T document(Class<T> type) {
            return type.cast(content.document().orElseThrow());
        }

        Report report() {
            return document(Report.class);
        }

        Info info() {
            return content.info().orElseThrow();
        }
    }

    final BlockingQueue<Message> sent = new LinkedBlockingQueue<>();
    final AtomicInteger queued = new AtomicInteger();

    /** How each message is answered; null leaves that to the test. */
    volatile Boolean answer = true;

    volatile CompletionStage<Void> turn = completedFuture(null);

    @Override
    public Sending send(Envelope envelope, Supplier<CompletionStage<Optional<Content>>> content) {
        CompletableFuture<Boolean> confirmed = new CompletableFuture<>();
        CompletionStage<Void> left = turn.thenCompose(now -> content.get()).thenAccept(found -> {
            Boolean given = found.isEmpty() ? Boolean.FALSE : answer;
            if (given != null) {
                confirmed.complete(given);
            }
            found.ifPresent(present -> sent.add(new Message(envelope, present, confirmed)));
        });
        queued.incrementAndGet();
        return new Sending(left, confirmed);
    }

    /** The next message, which must be of that kind. */
    Message take(Kind kind) {
        Message message = await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .until(sent::poll, Objects::nonNull);
        assertThat(message.envelope.kind()).isEqualTo(kind);
        return message;
    }
}
