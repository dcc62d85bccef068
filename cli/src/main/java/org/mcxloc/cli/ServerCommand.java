package org.mcxloc.cli;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mcxloc.restcomm.EmbeddedContainer;
import org.mcxloc.settings.TlsSettings;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mcxloc server}: Restcomm in this process, with the WAR deployed in it. */
@AutoService(Subcommand.class)
@Command(
        name = "server",
        description = "Run the location server in the foreground, on UDP and TCP.",
        footer = "%nMCXLOC_HEAP (such as 512m) sets the most heap. MCXLOC_OPTS adds JVM options.")
public final class ServerCommand implements Subcommand, Callable<Integer> {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            required = true,
            description = "Holds etc/, deploy/ and data/. An empty or absent one is filled with commented defaults.")
    private Path home = Path.of("");

    @Option(
            names = "--sip",
            paramLabel = "HOST:PORT",
            converter = AddressConverter.class,
            description = "Where to listen (default: " + AddressConverter.DEFAULT_SIP + ").")
    private InetSocketAddress sip = new AddressConverter().convert(AddressConverter.DEFAULT_SIP);

    @Option(
            names = "--features",
            paramLabel = "NAMES",
            description = "What to run besides core, separated by commas (default: protection,redis,console,shell).")
    private @Nullable String features;

    /** For {@link ServerProcess} alone: the server stops when its parent dies, which ends its standard input. */
    @Option(names = "--stop-with-stdin", hidden = true)
    private boolean stopWithStdin;

    @Override
    public Integer call() throws InterruptedException {
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        if (stopWithStdin) {
            Thread watcher = new Thread(ServerCommand::exitAtEndOfInput, "mcxloc-stdin");
            watcher.setDaemon(true);
            watcher.start();
        }
        Path root = home.toAbsolutePath().normalize();
        try {
            String listening = start(root);
            System.out.println(ServerProcess.READY + " on " + listening + ", with its home in " + root);
        } catch (IOException | IllegalArgumentException e) {
            throw new CommandFailure(ExitCode.UNAVAILABLE, String.valueOf(e.getMessage()), e);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new CommandFailure(ExitCode.UNAVAILABLE, String.valueOf(cause.getMessage()), cause);
        }
        new CountDownLatch(1).await();
        return ExitCode.OK;
    }

    /** Returns, once the server is ready, where it listens. */
    private String start(Path root) throws IOException, ExecutionException, InterruptedException {
        Path webapp = webapp();
        EmbeddedContainer container = new EmbeddedContainer(root.resolve("data/container"));
        container.listen(sip);
        String listening = AddressConverter.format(sip) + " (UDP, TCP)";
        Optional<TlsSettings> tls = TlsSetup.read(root);
        if (tls.isPresent()) {
            container.listen(tls.get().address(), TlsSetup.load(tls.get()));
            listening += " and " + AddressConverter.format(tls.get().address()) + " (TLS)";
        }
        container.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopInTime(container), "mcxloc-stop"));

        CompletableFuture<Void> ready = new CompletableFuture<>();
        Map<String, Object> attributes = new HashMap<>(Map.of("mcxloc.home", root, "mcxloc.ready", ready));
        if (features != null) {
            attributes.put("mcxloc.features", features);
        }
        container.deploy(webapp, attributes);
        ready.get();
        return listening;
    }

    private static Path webapp() {
        return ServerProcess.launcher().resolveSibling("../webapp").normalize();
    }

    /** The JVM waits for its hooks without limit, so a bundle that never stops would keep the process and its ports. */
    private static void stopInTime(EmbeddedContainer container) {
        int seconds = Math.max(1, Integer.getInteger("mcxloc.stopSeconds", 45));
        Thread stopping = new Thread(() -> stop(container), "mcxloc-stopping");
        stopping.start();
        try {
            TimeUnit.SECONDS.timedJoin(stopping, seconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (stopping.isAlive()) {
            LoggerFactory.getLogger(ServerCommand.class).warn("A bundle has not stopped in {} s; exiting", seconds);
        }
    }

    private static void stop(EmbeddedContainer container) {
        try {
            container.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(ServerCommand.class).warn(e.getMessage());
        }
    }

    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            LoggerFactory.getLogger(ServerCommand.class).warn("Cannot read standard input: {}", e.getMessage());
        }
        System.exit(ExitCode.OK);
    }
}
