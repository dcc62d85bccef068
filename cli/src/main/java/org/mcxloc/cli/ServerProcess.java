package org.mcxloc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A real server in a child process, started by the launcher that an operator uses. It ends when this process does. */
public final class ServerProcess implements AutoCloseable {
    /** What the one line that announces readiness contains. */
    static final String READY = "mcxloc is ready";

    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(20);
    private static final long MAX_LOG_BYTES = 16 << 20;

    private final Process process;
    private final InetSocketAddress address;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final Thread copier;
    private volatile String lastLine = "it printed nothing";

    private ServerProcess(Process process, InetSocketAddress address, ServerLog log) {
        this.process = process;
        this.address = address;
        this.copier = new Thread(() -> copyOutput(log), "mcxloc-server-output");
        copier.setDaemon(true);
    }

    /**
     * Starts a server and waits until it is ready.
     *
     * @param log the file to which the server's output is appended
     * @throws CommandFailure if the server refuses to start, with its reason
     */
    public static ServerProcess start(Path home, InetSocketAddress address, Path log) {
        return start(launcher(), Map.of(), home, address, log);
    }

    /** The {@code bin/mcxloc} that started this process. */
    static Path launcher() {
        String launcher = System.getProperty("mcxloc.launcher");
        if (launcher == null) {
            throw new CommandFailure(ExitCode.USAGE, "start this command through the mcxloc script");
        }
        return Path.of(launcher);
    }

    /** The same, with a given {@code bin/mcxloc} and further environment variables. */
    public static ServerProcess start(
            Path launcher, Map<String, String> environment, Path home, InetSocketAddress address, Path log) {
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        launcher.toString(),
                        "server",
                        "--home",
                        home.toString(),
                        "--sip",
                        AddressConverter.format(address),
                        "--stop-with-stdin")
                .redirectErrorStream(true);
        builder.environment().putAll(environment);
        ServerProcess server;
        try {
            server = new ServerProcess(builder.start(), address, new ServerLog(log, MAX_LOG_BYTES));
        } catch (IOException e) {
            throw new CommandFailure(ExitCode.UNAVAILABLE, "cannot start the server: " + e.getMessage(), e);
        }
        server.copier.start();
        server.awaitReady();
        return server;
    }

    /** A loopback address whose port is free for both UDP and TCP. */
    public static InetSocketAddress freeLoopbackAddress() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        IOException last = null;
        for (int attempt = 0; attempt < 20; attempt++) {
            try (ServerSocket tcp = new ServerSocket(0, 1, loopback);
                    DatagramSocket udp = new DatagramSocket(tcp.getLocalPort(), loopback)) {
                return new InetSocketAddress(loopback.getHostAddress(), udp.getLocalPort());
            } catch (IOException e) {
                last = e;
            }
        }
        throw new CommandFailure(ExitCode.UNAVAILABLE, "no loopback port is free", last);
    }

    /** Where the server listens for SIP. */
    public InetSocketAddress address() {
        return address;
    }

    /** The server's JVM. */
    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Ends the server at once, as {@code kill -9} does. */
    public void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    /** Asks the server to finish what is in flight, and waits for it to exit. */
    @Override
    public void close() {
        // Process.destroy would also close the pipe that carries the server's last words.
        process.toHandle().destroy();
        try {
            if (!process.waitFor(STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                kill();
            }
            copier.join(STOP_LIMIT.toMillis());
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
        }
    }

    private void awaitReady() {
        String reason;
        try {
            if (ready.get(START_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                return;
            }
            reason = lastLine.replaceFirst("^mcxloc: ", "");
        } catch (TimeoutException | ExecutionException e) {
            reason = "it was not ready after " + START_LIMIT.toSeconds() + " s";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            reason = "interrupted";
        }
        kill();
        throw new CommandFailure(ExitCode.UNAVAILABLE, "the server did not start: " + reason);
    }

    private void copyOutput(ServerLog log) {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                log.append(line);
                lastLine = line;
                if (line.contains(READY)) {
                    ready.complete(true);
                }
            }
        } catch (IOException e) {
            lastLine = "cannot copy its output: " + e.getMessage();
        } finally {
            ready.complete(false);
        }
    }
}
