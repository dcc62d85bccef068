package org.mcxloc.store.redis.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.util.SafeEncoder;
import redis.embedded.core.ExecutableProvider;

/** A real Redis server on loopback, as a child process that a test can kill, pause and start again. */
public final class RedisServer implements AutoCloseable {
    private static final int BUS_OFFSET = 10_000;
    private static final Set<Integer> TAKEN = ConcurrentHashMap.newKeySet();
    private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();
    private static final Path EXECUTABLE = unpack();

    private final Path directory;
    private final List<String> options;
    private final int port = freePort();
    private Process process;

    /** Starts one that keeps its files in that directory, with further options of {@code redis-server}. */
    public RedisServer(Path directory, String... options) {
        this.directory = directory;
        this.options = List.of(options);
        start();
    }

    /** A port that is free, as is the port of its cluster bus. Both lie below the range of outgoing connections. */
    public static int freePort() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int port : new SplittableRandom().ints(100, 12_000, 22_000).toArray()) {
            try (ServerSocket clients = new ServerSocket(port, 1, loopback);
                    ServerSocket bus = new ServerSocket(port + BUS_OFFSET, 1, loopback)) {
                if (bus.isBound() && TAKEN.add(port)) {
                    return clients.getLocalPort();
                }
            } catch (IOException inUse) {
                TAKEN.add(port);
            }
        }
        throw new IllegalStateException("no loopback port is free");
    }

    /** Starts it again after {@link #kill}, and waits until it listens. */
    public void start() {
        List<String> command = new ArrayList<>(List.of(
                EXECUTABLE.toString(),
                "--bind",
                "127.0.0.1",
                "--port",
                Integer.toString(port),
                "--save",
                "",
                "--dir",
                directory.toString()));
        command.addAll(options);
        Path log = directory.resolve("redis.log");
        try {
            Files.createDirectories(directory);
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        RUNNING.add(process);
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .failFast(() -> assertThat(process.isAlive())
                        .as(() -> "Redis runs; its log: " + contentOf(log))
                        .isTrue())
                .until(() -> contentOf(log).contains("Ready to accept connections"));
    }

    public int port() {
        return port;
    }

    public String uri() {
        return "redis://127.0.0.1:" + port;
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Runs a command, and gives its reply with text in place of bytes. */
    public Object call(String command, Object... arguments) {
        try (Connection connection = new Connection(
                new HostAndPort("127.0.0.1", port),
                DefaultJedisClientConfig.builder()
                        .serverDefaultProtocol()
                        .timeoutMillis(10_000)
                        .build())) {
            return SafeEncoder.encodeObject(connection.executeCommand(
                    new CommandArguments(Protocol.Command.valueOf(command)).addObjects(arguments)));
        }
    }

    /** One value of {@code INFO}, or no text if it is not there. */
    public String info(String name) {
        return call("INFO", "all")
                .toString()
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1))
                .findFirst()
                .orElse("");
    }

    /** Freezes the process: its connections stay open, and nothing answers. */
    public void pause() {
        signal("STOP");
    }

    public void resume() {
        signal("CONT");
    }

    /** Ends it as {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
        RUNNING.remove(process);
    }

    @Override
    public void close() {
        kill();
    }

    private void signal(String name) {
        try {
            assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                            .start()
                            .onExit()
                            .join()
                            .exitValue())
                    .isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String contentOf(Path log) {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path unpack() {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> RUNNING.forEach(Process::destroyForcibly), "redis-reaper"));
        try {
            return ExecutableProvider.newJarResourceProvider().get().toPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
