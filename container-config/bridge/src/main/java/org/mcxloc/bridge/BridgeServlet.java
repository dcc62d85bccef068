package org.mcxloc.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.UnavailableException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one servlet of {@code mcxloc.war}.
 *
 * <p>It takes {@code mcxloc.home} and {@code mcxloc.features} from a context attribute or parameter, a system property,
 * or the environment, in that order. A launcher that puts a {@code CompletableFuture} in the attribute
 * {@code mcxloc.ready} learns through it how the start went, and does the telling itself.
 */
public final class BridgeServlet extends SipServlet {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(BridgeServlet.class);

    private final AtomicBoolean connected = new AtomicBoolean();
    private transient volatile @Nullable Platform platform;

    @Override
    public void init() throws ServletException {
        CompletableFuture<Void> ready = new CompletableFuture<>();
        CompletableFuture<?> launcher =
                (CompletableFuture<?>) getServletContext().getAttribute("mcxloc.ready");
        var unused = ready.whenComplete((nothing, failure) -> announce(launcher, failure));
        try {
            start(ready);
        } catch (StartFailure e) {
            destroy();
            ready.completeExceptionally(e);
            if (launcher == null) {
                throw new UnavailableException("mcxloc cannot start: " + e.getMessage());
            }
        }
    }

    /** Called once the container can send, which it cannot yet in {@link #init}. */
    void connect() {
        Platform running = platform;
        if (running != null && !connected.getAndSet(true)) {
            running.offer((SipFactory) getServletContext().getAttribute(SIP_FACTORY));
        }
    }

    @Override
    public void service(@Nullable ServletRequest request, @Nullable ServletResponse response) throws IOException {
        Platform running = platform;
        if (!connected.get()) {
            // Restcomm tells an application only on its first deployment that it is initialised.
            connect();
        }
        if (request instanceof SipServletRequest received) {
            if (running == null) {
                Relay.refuse(received, "the server is not ready");
            } else {
                RestcommQuirks.recoverExpires(received);
                running.relay().request(received);
            }
        } else if (running != null && response instanceof SipServletResponse received) {
            running.relay().response(received);
        }
    }

    @Override
    public void destroy() {
        Platform running = platform;
        if (running != null) {
            running.stop();
            platform = null;
            getServletContext().removeAttribute(BundleContext.class.getName());
            LOG.info("mcxloc has stopped");
        }
    }

    private void start(CompletableFuture<Void> ready) throws StartFailure {
        String directory = setting("mcxloc.home")
                .orElseThrow(() -> new StartFailure(
                        "name its home in the system property mcxloc.home or the variable MCXLOC_HOME", null));
        try {
            List<String> jars;
            try (InputStream table = resource("/WEB-INF/features/features.properties")) {
                jars = new Features(table)
                        .jars("core," + setting("mcxloc.features").orElse("default"));
            }
            Home home = Home.claim(Path.of(directory));
            Platform starting = open(home, jars, ready);
            platform = starting;
            getServletContext().setAttribute(BundleContext.class.getName(), starting.context());
            starting.start();
        } catch (IOException | BundleException e) {
            throw new StartFailure("the bundles did not start: " + e, e);
        }
    }

    private Platform open(Home home, List<String> jars, CompletableFuture<Void> ready)
            throws IOException, BundleException {
        try {
            List<BundleJar> shipped = new ArrayList<>();
            for (String jar : jars) {
                shipped.add(BundleJar.read(locate(jar, home), "the shipped " + jar));
            }
            return new Platform(home, shipped, ready);
        } catch (IOException | BundleException e) {
            home.close();
            throw e;
        }
    }

    /** A shipped jar as a file: where it lies, or a copy if the container has not unpacked the WAR. */
    private Path locate(String jar, Home home) throws IOException {
        String name = "/WEB-INF/features/" + jar;
        String unpacked = getServletContext().getRealPath(name);
        if (unpacked != null && Files.isRegularFile(Path.of(unpacked))) {
            return Path.of(unpacked);
        }
        Path copy = home.scratch().resolve(jar);
        try (InputStream content = resource(name)) {
            Files.copy(content, copy);
        }
        return copy;
    }

    private InputStream resource(String name) throws IOException {
        InputStream content = getServletContext().getResourceAsStream(name);
        if (content == null) {
            throw new IOException("the WAR has no " + name);
        }
        return content;
    }

    private Optional<String> setting(String name) {
        return Optional.ofNullable(getServletContext().getAttribute(name))
                .map(Objects::toString)
                .or(() -> Optional.ofNullable(getServletContext().getInitParameter(name)))
                .or(() -> Optional.ofNullable(System.getProperty(name)))
                .or(() -> Optional.ofNullable(
                        System.getenv(name.toUpperCase(Locale.ROOT).replace('.', '_'))))
                .filter(value -> !value.isBlank());
    }

    private static void announce(@Nullable CompletableFuture<?> launcher, @Nullable Throwable failure) {
        if (launcher != null && failure != null) {
            launcher.completeExceptionally(failure);
        } else if (launcher != null) {
            launcher.complete(null);
        } else if (failure != null) {
            LOG.error("mcxloc cannot start: {}", failure.getMessage());
        } else {
            LOG.info("mcxloc is ready");
        }
    }
}
