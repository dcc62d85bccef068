package org.mcxloc.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one bundle of each symbolic name running: the one in {@code deploy/} if there is one that works, else the one
 * that was running, else the shipped one.
 */
final class Installation {
    private static final Logger LOG = LoggerFactory.getLogger(Installation.class);

    private record Installed(BundleJar jar, Bundle bundle) {}

    private final BundleContext context;
    private final FrameworkWiring wiring;
    private final List<BundleJar> shipped;
    private final DeployFolder folder;
    private final Map<String, Installed> installed = new LinkedHashMap<>();
    private List<BundleJar> deployed = List.of();
    private long installs;
    private boolean started;
    private boolean frozen;

    Installation(BundleContext context, List<BundleJar> shipped, DeployFolder folder) {
        this.context = context;
        this.wiring = context.getBundle().adapt(FrameworkWiring.class);
        this.shipped = shipped;
        this.folder = folder;
    }

    /** Installs everything and starts it. A shipped bundle that a working jar replaces never runs. */
    synchronized void start(Consumer<Bundle> beforeStart) throws IOException, BundleException {
        for (BundleJar jar : shipped) {
            // Felix reads a file that is installed by reference where it lies.
            String location = "reference:file:" + jar.file().toUri().getRawPath();
            installed.put(jar.symbolicName(), new Installed(jar, context.installBundle(location)));
        }
        deployed = folder.scan();
        apply();
        started = true;
        wiring.resolveBundles(null);
        for (Installed entry : List.copyOf(installed.values())) {
            try {
                beforeStart.accept(entry.bundle);
                start(entry.bundle);
            } catch (BundleException e) {
                if (shipped.contains(entry.jar)) {
                    throw e;
                }
                LOG.warn("{} is not in force: {}", entry.jar.origin(), explain(e));
                swap(entry.jar.symbolicName(), shippedAs(entry.jar.symbolicName()));
            }
        }
    }

    /** Brings the running bundles into line with {@code deploy/}. */
    synchronized void update() {
        try {
            List<BundleJar> now = frozen ? deployed : folder.scan();
            if (!now.equals(deployed)) {
                deployed = now;
                apply();
            }
            Set<BundleJar> needed = new HashSet<>(deployed);
            installed.values().forEach(entry -> needed.add(entry.jar));
            folder.keepOnly(needed);
        } catch (IOException e) {
            LOG.warn("Cannot read deploy/: {}", e.toString());
        }
    }

    /** Ends all changes, waiting for one that is under way. */
    synchronized void freeze() {
        frozen = true;
    }

    synchronized @Nullable Bundle bundle(String symbolicName) {
        Installed entry = installed.get(symbolicName);
        return entry == null ? null : entry.bundle;
    }

    private void apply() {
        Map<String, BundleJar> wanted = new LinkedHashMap<>();
        for (BundleJar jar : deployed) {
            BundleJar better = wanted.putIfAbsent(jar.symbolicName(), jar);
            if (better != null) {
                LOG.warn("{} is ignored, since {} is a newer copy of the same bundle", jar.origin(), better.origin());
            }
        }
        shipped.forEach(jar -> wanted.putIfAbsent(jar.symbolicName(), jar));
        Set<String> names = new LinkedHashSet<>(installed.keySet());
        names.addAll(wanted.keySet());
        // One jar may need another that comes later, so failures are tried again while anything succeeds.
        Map<String, String> problems = new LinkedHashMap<>();
        for (boolean progress = true; progress; ) {
            progress = false;
            problems.clear();
            for (String name : names) {
                BundleJar jar = wanted.get(name);
                if (!Objects.equals(jar, jarOf(name))) {
                    try {
                        change(name, jar);
                        progress = true;
                        LOG.info("{} {}", name, jar == null ? "is removed" : "now comes from " + jar.origin());
                    } catch (IOException | BundleException e) {
                        problems.put(jar == null ? "The removal of " + name : jar.origin(), explain(e));
                    }
                }
            }
        }
        problems.forEach((what, why) -> LOG.warn("{} is not in force: {}", what, why));
    }

    /** Makes a change, and undoes it if a replacement does not start or stops another bundle from running. */
    private void change(String name, @Nullable BundleJar jar) throws IOException, BundleException {
        BundleJar before = jarOf(name);
        Installed next = jar == null ? null : installResolved(jar);
        try {
            put(name, next);
        } catch (BundleException e) {
            if (jar == null || shipped.contains(jar)) {
                // What the operator took away stays away, even if other jars of theirs needed it.
                LOG.warn("Without {}, {}", name, explain(e));
                return;
            }
            swap(name, before);
            throw e;
        }
    }

    private void swap(String name, @Nullable BundleJar jar) throws IOException, BundleException {
        put(name, jar == null ? null : installResolved(jar));
    }

    private Installed installResolved(BundleJar jar) throws IOException, BundleException {
        Bundle bundle;
        try (InputStream content = Files.newInputStream(jar.file())) {
            bundle = context.installBundle(jar.origin() + "#" + ++installs, content);
        }
        if (!wiring.resolveBundles(List.of(bundle))) {
            try {
                // Only an attempt to start says what is missing.
                bundle.start(Bundle.START_TRANSIENT);
                throw new BundleException("it does not resolve");
            } finally {
                bundle.uninstall();
            }
        }
        return new Installed(jar, bundle);
    }

    /** Exchanges one bundle for another, and starts whatever had to stop for that. */
    private void put(String name, @Nullable Installed next) throws BundleException {
        Installed old = next == null ? installed.remove(name) : installed.put(name, next);
        List<Bundle> toStart = new ArrayList<>(next == null ? List.of() : List.of(next.bundle));
        if (old != null) {
            Collection<Bundle> affected = wiring.getDependencyClosure(List.of(old.bundle));
            installed.values().stream()
                    .map(Installed::bundle)
                    .filter(affected::contains)
                    .forEach(toStart::add);
            old.bundle.uninstall();
            refresh(old.bundle);
            FelixQuirks.forget(context.getBundle(), old.bundle);
            RecordCaches.clear();
        }
        BundleException failure = null;
        for (Installed entry : started ? installed.values() : List.<Installed>of()) {
            try {
                start(entry.bundle);
            } catch (BundleException e) {
                failure = failure == null && toStart.contains(entry.bundle) ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void refresh(Bundle bundle) throws BundleException {
        CountDownLatch done = new CountDownLatch(1);
        wiring.refreshBundles(List.of(bundle), event -> done.countDown());
        try {
            if (!done.await(1, TimeUnit.MINUTES)) {
                throw new BundleException("a bundle that depends on it does not stop");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BundleException("interrupted", e);
        }
    }

    private static void start(Bundle bundle) throws BundleException {
        if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
            bundle.start();
        }
    }

    private @Nullable BundleJar jarOf(String name) {
        Installed entry = installed.get(name);
        return entry == null ? null : entry.jar;
    }

    private @Nullable BundleJar shippedAs(String name) {
        return shipped.stream()
                .filter(jar -> jar.symbolicName().equals(name))
                .findFirst()
                .orElse(null);
    }

    private static String explain(Exception problem) {
        Throwable cause = problem.getCause();
        return Logs.printable(problem.getMessage() + (cause == null ? "" : " " + cause));
    }
}
