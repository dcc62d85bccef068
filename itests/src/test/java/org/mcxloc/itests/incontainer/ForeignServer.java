package org.mcxloc.itests.incontainer;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.DeploymentException;
import org.jboss.arquillian.container.spi.client.container.LifecycleException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.HTTPContext;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.arquillian.container.spi.client.protocol.metadata.Servlet;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.shrinkwrap.api.Archive;
import org.jboss.shrinkwrap.api.exporter.ZipExporter;
import org.mcxloc.cli.ServerProcess;
import org.mcxloc.itests.support.Testbed;

/** Arquillian's container: the server named by {@code mcxloc.container}, run by {@code itests/foreign-server}. */
public final class ForeignServer implements DeployableContainer<ForeignServer.Settings> {
    private static final String KIND = System.getProperty("mcxloc.container", "tomcat");
    static final boolean LIBERTY = KIND.equals("liberty");
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String READY = "mcxloc is ready";
    private static final String DEPLOYED = LIBERTY ? "CWWKZ0001I" : "has finished";
    private static final String GONE = LIBERTY ? "CWWKZ0009I" : "mcxloc has stopped";
    private static ForeignServer running;

    private final InetSocketAddress sip = ServerProcess.freeLoopbackAddress();
    private final InetSocketAddress http = ServerProcess.freeLoopbackAddress();
    private Path directory;
    private Process process;

    /** Registers this container. */
    public static final class Extension implements LoadableExtension {
        @Override
        public void register(ExtensionBuilder builder) {
            builder.service(DeployableContainer.class, ForeignServer.class);
        }
    }

    /** There is nothing to set. */
    public static final class Settings implements ContainerConfiguration {
        @Override
        public void validate() {}
    }

    /** The running server's JVM. */
    static ProcessHandle jvm() {
        return running.processes()
                .filter(own -> own.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow();
    }

    /** A core in front of the running server. */
    static Testbed attach() {
        return Testbed.attach(running.directory, running.sip);
    }

    @Override
    public Class<Settings> getConfigurationClass() {
        return Settings.class;
    }

    /** The later protocol needs a web fragment, and the WAR turns scanning for those off. */
    @Override
    public ProtocolDescription getDefaultProtocol() {
        return new ProtocolDescription("Servlet 2.5");
    }

    @Override
    public void start() throws LifecycleException {
        try {
            directory = Files.createTempDirectory(Testbed.ROOT.resolve("itests/target"), KIND);
            Files.copy(Testbed.bundle("policy-emergency"), directory.resolve("policy-emergency.jar"));
            try (Testbed bed = Testbed.attach(directory, sip).users(Crew.ALL).set("maxAgeSeconds", "3600")) {
                ProcessBuilder builder = new ProcessBuilder(
                                "sh",
                                Testbed.ROOT.resolve("itests/foreign-server").toString(),
                                KIND,
                                "server",
                                "--home",
                                bed.home().toString(),
                                "--sip",
                                "127.0.0.1:" + sip.getPort())
                        .redirectErrorStream(true)
                        .redirectOutput(directory.resolve("console.log").toFile());
                builder.environment().put("MCXLOC_HTTP_PORT", Integer.toString(http.getPort()));
                builder.environment().put("MCXLOC_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m");
                process = builder.start();
            }
        } catch (IOException e) {
            throw new LifecycleException("cannot start " + KIND, e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
        awaitServer(this::acceptsHttp);
        running = this;
    }

    @Override
    public void stop() {
        processes().toList().forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public ProtocolMetaData deploy(Archive<?> archive) throws DeploymentException {
        try {
            long before = linesWith(READY);
            Path draft = directory.resolve(archive.getName());
            archive.as(ZipExporter.class).exportTo(draft.toFile(), true);
            Files.move(draft, place(archive), ATOMIC_MOVE);
            awaitServer(() -> linesWith(READY) > before && linesWith(DEPLOYED) > before);
        } catch (IOException e) {
            throw new DeploymentException("cannot deploy to " + KIND, e);
        }
        return new ProtocolMetaData()
                .addContext(new HTTPContext("127.0.0.1", http.getPort())
                        .add(new Servlet("ArquillianServletRunner", "/mcxloc")));
    }

    @Override
    public void undeploy(Archive<?> archive) throws DeploymentException {
        try {
            long before = linesWith(GONE);
            Files.delete(place(archive));
            awaitServer(() ->
                    linesWith(GONE) > before && !Files.exists(place(archive).resolveSibling("mcxloc")));
        } catch (IOException e) {
            throw new DeploymentException("cannot undeploy from " + KIND, e);
        }
    }

    private Path place(Archive<?> archive) {
        return Testbed.ROOT
                .resolve("itests/target/servers/servers/" + KIND + "-" + sip.getPort())
                .resolve(LIBERTY ? "dropins" : "webapps")
                .resolve(archive.getName());
    }

    private Stream<ProcessHandle> processes() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants());
    }

    private void awaitServer(Callable<Boolean> condition) {
        await("see " + directory.resolve("console.log"))
                .atMost(PATIENCE)
                .failFast(() -> !process.isAlive())
                .until(condition);
    }

    private boolean acceptsHttp() {
        try (Socket socket = new Socket(http.getAddress(), http.getPort())) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    private long linesWith(String text) throws IOException {
        return Files.readString(directory.resolve("console.log"))
                .lines()
                .filter(line -> line.contains(text))
                .count();
    }
}
