package org.mcxloc.bridge;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import javax.servlet.sip.SipFactory;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of the framework on one home, from start through first readiness to stop. */
final class Platform {
    private static final Logger LOG = LoggerFactory.getLogger(Platform.class);
    private static final Duration USUAL_START = Duration.ofSeconds(15);

    /** These finish what is in flight, for which they need all the others. */
    private static final List<String> FIRST_TO_STOP = List.of("org.mcxloc.procedures", "org.mcxloc.sip");

    private final Home home;
    private final CompletableFuture<Void> ready;
    private final Framework framework;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "mcxloc-bridge"));
    private final ScheduledExecutorService deployer =
            Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "mcxloc-deploy"));
    private final Relay relay = new Relay(timer);
    private final Installation installation;

    /** {@code ready} is completed at first readiness, or with a {@link StartFailure}. */
    Platform(Home home, List<BundleJar> shipped, CompletableFuture<Void> ready) throws BundleException, IOException {
        this.home = home;
        this.ready = ready;
        framework = new FrameworkFactory().newFramework(FrameworkProperties.of(home.root(), home.scratch()));
        framework.start();
        installation = new Installation(
                context(),
                shipped,
                new DeployFolder(home.deploy(), home.scratch().resolve("deployed")));
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    Relay relay() {
        return relay;
    }

    void start() throws BundleException, IOException, StartFailure {
        new ServletTracker(context(), relay).open();
        Runnable onChange = () -> deployer.execute(installation::update);
        installation.start(bundle -> JarInstaller.registerWith(bundle, context(), onChange));
        // An update can find a jar before FileInstall does, which then reports no removal of it.
        var unused = deployer.scheduleWithFixedDelay(onChange, 3, 3, TimeUnit.SECONDS);
        failIfFatal();
    }

    /** Lets the bundles send, and from then on looks for readiness. */
    void offer(SipFactory factory) {
        long since = System.nanoTime();
        timer.execute(() -> {
            RestcommQuirks.omitContactFromMessage(factory);
            LibertyQuirks.detachSharedExceptions(factory);
            context().registerService(SipFactory.class, factory, null);
            awaitReady(since, false);
        });
    }

    void stop() {
        relay.close();
        installation.freeze();
        try {
            for (String name : FIRST_TO_STOP) {
                Bundle bundle = installation.bundle(name);
                if (bundle != null) {
                    stopQuietly(bundle);
                }
            }
            stopQuietly(framework);
            framework.waitForStop(Duration.ofSeconds(15).toMillis());
            timer.shutdownNow();
            deployer.shutdownNow();
            for (Thread thread : threads) {
                thread.join(Duration.ofSeconds(5).toMillis());
            }
            RecordCaches.clear();
            home.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            LOG.warn("Cannot release {}: {}", home.root(), e.toString());
        }
    }

    private static void stopQuietly(Bundle bundle) {
        try {
            bundle.stop();
        } catch (BundleException e) {
            LOG.warn("{} did not stop cleanly", bundle.getSymbolicName(), e);
        }
    }

    private void awaitReady(long since, boolean warned) {
        try {
            failIfFatal();
            List<Boolean> answers = ask(BooleanSupplier.class, "(mcxloc.ready=true)", BooleanSupplier::getAsBoolean);
            if (!answers.isEmpty() && !answers.contains(false)) {
                relay.setOpen(true);
                ready.complete(null);
                return;
            }
        } catch (StartFailure e) {
            ready.completeExceptionally(e);
            return;
        } catch (RuntimeException e) {
            LOG.debug("A bundle changed while it was asked whether it is ready", e);
        }
        boolean slow = System.nanoTime() - since > USUAL_START.toNanos();
        if (slow && !warned) {
            LOG.warn("Not ready yet. Are the policy and the store named in mcxloc.server.cfg installed and reachable?");
        }
        var unused = timer.schedule(() -> awaitReady(since, slow), slow ? 200 : 20, TimeUnit.MILLISECONDS);
    }

    private void failIfFatal() throws StartFailure {
        List<Exception> causes = ask(Exception.class, "(mcxloc.fatal=true)", cause -> cause);
        if (!causes.isEmpty()) {
            Exception cause = causes.get(0);
            throw new StartFailure(Objects.requireNonNullElse(cause.getMessage(), cause.toString()), cause);
        }
    }

    private <S, A> List<A> ask(Class<S> type, String filter, Function<S, A> question) {
        List<A> answers = new ArrayList<>();
        for (ServiceReference<S> reference : references(type, filter)) {
            S service = context().getService(reference);
            if (service != null) {
                answers.add(question.apply(service));
            }
        }
        return answers;
    }

    private <S> Collection<ServiceReference<S>> references(Class<S> type, String filter) {
        try {
            return context().getServiceReferences(type, filter);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(filter, e);
        }
    }

    private Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.setContextClassLoader(Platform.class.getClassLoader());
        threads.add(thread);
        return thread;
    }
}
