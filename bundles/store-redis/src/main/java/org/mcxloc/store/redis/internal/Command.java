package org.mcxloc.store.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcxloc.store.StoreException;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.util.JedisClusterCRC16;

/** One command on its way to Redis. It is sent again only when Redis has said that it did not run it. */
final class Command {
    private static final int MAX_RESENDS = 4;

    /** Stands for a nil reply. */
    private static final byte[] NIL = {};

    private final int slot;
    private final CommandArguments arguments;
    private final long created = System.nanoTime();
    private final CompletableFuture<Reply> reply = new CompletableFuture<>();
    private boolean durable;
    private boolean urgent;
    private Consumer<Reply> ifUnconfirmed = unused -> {};
    private int resends;

    /** A reply of any type. Nil reads as no bytes, which no stored value is. */
    record Reply(Object value) {
        static Reply of(@Nullable Object value) {
            return new Reply(value == null ? NIL : value);
        }

        boolean isNil() {
            return value instanceof byte[] bytes && bytes.length == 0;
        }

        byte[] bytes() {
            return (byte[]) value;
        }

        String text() {
            return new String(bytes(), UTF_8);
        }

        long number() {
            return (Long) value;
        }

        Reply get(int index) {
            return of(((List<?>) value).get(index));
        }

        List<Reply> list() {
            return ((List<?>) value).stream().map(Reply::of).toList();
        }
    }

    private Command(String key, CommandArguments arguments) {
        this.slot = JedisClusterCRC16.getSlot(key);
        this.arguments = arguments;
    }

    /** A command on one key. */
    static Command on(Protocol.Command name, String key, Object... values) {
        return new Command(key, new CommandArguments(name).add(key).addObjects(values));
    }

    /** A message, sent through the primary of that key, so that messages about one user stay in order. */
    static Command publish(String via, String channel, byte[] message) {
        return new Command(
                via, new CommandArguments(Protocol.Command.PUBLISH).add(channel).add(message));
    }

    /** A script on keys of one slot. Its first argument is the time. */
    static Command script(Script script, List<String> keys, Instant now, Object... values) {
        return new Command(
                keys.get(0),
                new CommandArguments(Protocol.Command.EVALSHA)
                        .add(script.digest())
                        .add(keys.size())
                        .addObjects(keys)
                        .add(now.toEpochMilli())
                        .addObjects(values));
    }

    /** It counts only once the replicas hold it. */
    Command durable() {
        durable = true;
        return this;
    }

    /** It is among the last to be refused. */
    Command urgent(boolean is) {
        urgent = is;
        return this;
    }

    /** What to do with the reply if the primary ran the command and the replicas did not confirm it. */
    Command ifUnconfirmed(Consumer<Reply> action) {
        ifUnconfirmed = action;
        return this;
    }

    int slot() {
        return slot;
    }

    CommandArguments arguments() {
        return arguments;
    }

    boolean isDurable() {
        return durable;
    }

    boolean isUrgent() {
        return urgent;
    }

    boolean isOlderThan(Duration age) {
        return System.nanoTime() - created > age.toNanos();
    }

    boolean mayResend() {
        return ++resends <= MAX_RESENDS;
    }

    CompletionStage<Reply> reply() {
        return reply;
    }

    void succeed(Reply value) {
        reply.complete(value);
    }

    void fail(String why) {
        reply.completeExceptionally(new StoreException(why));
    }

    void failUnconfirmed(Reply value, String why) {
        ifUnconfirmed.accept(value);
        fail(why);
    }
}
