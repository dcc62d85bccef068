package org.mcxloc.store.redis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mcxloc.store.StoreException;
import org.mcxloc.store.support.Threads;
import redis.clients.jedis.Connection;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisAskDataException;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisMovedDataException;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/** The queue, thread and connection to one primary. While the primary is away, commands fail at once. */
final class Lane {
    private static final int CAPACITY = 20_000;
    private static final int ORDINARY_CAPACITY = 16_000;
    private static final int MAX_PIPELINE = 500;
    private static final int BRIEF_WAIT_MILLIS = 50;
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final BlockingQueue<Command> queue = new ArrayBlockingQueue<>(CAPACITY);
    private final HostAndPort address;
    private final Connector connector;
    private final int replicas;
    private final BiConsumer<Command, HostAndPort> moved;
    private final Thread thread;
    private volatile @Nullable Connection connection;
    private volatile @Nullable String away;
    private volatile @Nullable String shortOfReplicas;
    private volatile @Nullable String refusal;
    private volatile long refusedAt;
    private volatile long lastSent = System.nanoTime();
    private volatile boolean writing;
    private volatile boolean stopped;
    private long lastProbe = System.nanoTime();

    Lane(HostAndPort address, Connector connector, int replicas, BiConsumer<Command, HostAndPort> moved) {
        this.address = address;
        this.connector = connector;
        this.replicas = replicas;
        this.moved = moved;
        thread = Threads.daemon("mcxloc-redis-" + address, this::run);
    }

    Lane start() {
        thread.start();
        return this;
    }

    void submit(Command command) {
        String why = whyNot(command);
        if (why != null) {
            command.fail(why);
        } else if ((!command.isUrgent() && queue.size() >= ORDINARY_CAPACITY) || !queue.offer(command)) {
            command.fail(say("it cannot keep up"));
        } else if (stopped && queue.remove(command)) {
            command.fail(say("the connection is closed"));
        }
    }

    boolean isUp() {
        return away == null;
    }

    /** A refusal, such as for lack of memory, counts for a second; then the next command finds out anew. */
    Optional<String> trouble() {
        return Optional.ofNullable(away)
                .or(() -> Optional.ofNullable(shortOfReplicas))
                .or(() -> Optional.ofNullable(System.nanoTime() - refusedAt < QUIET_NANOS ? refusal : null));
    }

    /** A socket's time-out covers reading only, so another thread must end a write to a server that has frozen. */
    void abortIfStuck() {
        if (writing && System.nanoTime() - lastSent > 2 * connector.timeout().toNanos()) {
            Connector.drop(connection);
        }
    }

    /** It ends once it has sent what is queued. */
    void stop() {
        stopped = true;
    }

    void awaitEnd() {
        Threads.awaitEnd(thread);
        Connector.drop(connection);
    }

    private @Nullable String whyNot(Command command) {
        String why = away;
        return why == null && command.isDurable() ? shortOfReplicas : why;
    }

    private void run() {
        List<Command> batch = new ArrayList<>();
        while (!stopped || !queue.isEmpty()) {
            try {
                Connection open = connected();
                Optional.ofNullable(Threads.poll(queue)).ifPresent(batch::add);
                queue.drainTo(batch, MAX_PIPELINE - 1);
                batch.removeIf(this::refuse);
                if (!batch.isEmpty()) {
                    exchange(open, batch);
                }
                probeIfDue(open);
            } catch (RuntimeException e) {
                String why = connector.explain(address, e);
                away = why;
                disconnect();
                queue.drainTo(batch);
                batch.forEach(command -> command.fail(why));
                LockSupport.parkNanos(RETRY_NANOS);
            } finally {
                writing = false;
                batch.clear();
            }
        }
        disconnect();
    }

    private Connection connected() {
        Connection open = connection;
        if (open == null) {
            open = connector.open(address);
            connection = open;
            loadScripts(open);
            away = null;
        }
        return open;
    }

    private void disconnect() {
        Connector.drop(connection);
        connection = null;
    }

    private boolean refuse(Command command) {
        String why = command.isOlderThan(connector.timeout()) ? say("it cannot keep up") : whyNot(command);
        if (why != null) {
            command.fail(why);
        }
        return why != null;
    }

    private void exchange(Connection open, List<Command> batch) {
        boolean waits = replicas > 0 && batch.stream().anyMatch(Command::isDurable);
        lastSent = System.nanoTime();
        writing = true;
        batch.forEach(command -> open.sendCommand(command.arguments()));
        if (waits) {
            sendWait(open, patientWaitMillis());
        }
        List<Object> replies = open.getMany(batch.size() + (waits ? 1 : 0));
        writing = false;
        if (waits) {
            noteReplicas(replies.get(batch.size()));
        }
        if (replies.stream().anyMatch(JedisNoScriptException.class::isInstance)) {
            loadScripts(open);
        }
        String unconfirmed = shortOfReplicas;
        for (int i = 0; i < batch.size(); i++) {
            Command command = batch.get(i);
            if (replies.get(i) instanceof JedisDataException error) {
                refused(command, error);
            } else if (command.isDurable() && unconfirmed != null) {
                command.failUnconfirmed(Command.Reply.of(replies.get(i)), unconfirmed);
            } else {
                command.succeed(Command.Reply.of(replies.get(i)));
            }
        }
        if (replies.stream()
                .anyMatch(reply -> reply instanceof JedisDataException e
                        && String.valueOf(e.getMessage()).contains("READONLY"))) {
            // It has become a replica, and its name may lead to the new primary by now.
            throw new StoreException("it is a read-only replica");
        }
    }

    private void refused(Command command, JedisDataException error) {
        if (error instanceof JedisMovedDataException elsewhere && command.mayResend()) {
            moved.accept(command, elsewhere.getTargetNode());
        } else if (error instanceof JedisNoScriptException && command.mayResend()) {
            submit(command);
        } else if (error instanceof JedisAskDataException) {
            // A user's keys may be on both servers just now, so no script can run on either.
            command.fail(say("a slot is being moved"));
        } else {
            String why = connector.explain(address, error);
            refusal = why;
            refusedAt = System.nanoTime();
            command.fail(why);
        }
    }

    /** Finds out that the server or its replicas have gone or come back, even when nothing is being stored. */
    private void probeIfDue(Connection open) {
        boolean lacking = shortOfReplicas != null;
        if (System.nanoTime() - lastProbe < (lacking ? RETRY_NANOS : QUIET_NANOS)) {
            return;
        }
        if (replicas == 0) {
            open.ping();
        } else {
            sendWait(open, lacking ? BRIEF_WAIT_MILLIS : patientWaitMillis());
            noteReplicas(open.getOne());
        }
        lastProbe = System.nanoTime();
    }

    private long patientWaitMillis() {
        return Math.max(1, connector.timeout().toMillis() / 2);
    }

    private void sendWait(Connection open, long millis) {
        open.sendCommand(Protocol.Command.WAIT, Integer.toString(replicas), Long.toString(millis));
    }

    private void noteReplicas(Object reply) {
        if (reply instanceof JedisDataException error) {
            throw error;
        }
        long confirmed = (Long) reply;
        shortOfReplicas = confirmed >= replicas
                ? null
                : say(confirmed + " of the " + replicas + " replicas that redisReplicas asks for answered");
    }

    private static void loadScripts(Connection open) {
        for (Script script : Script.values()) {
            open.sendCommand(Protocol.Command.SCRIPT, "LOAD", script.source());
        }
        for (Object reply : open.getMany(Script.values().length)) {
            if (reply instanceof JedisDataException error) {
                throw error;
            }
        }
    }

    private String say(String what) {
        return "Redis at " + address + ": " + what;
    }
}
