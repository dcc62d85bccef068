package org.mcxloc.settings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.Problem;
import org.mcxloc.settings.Settings;
import org.mcxloc.settings.SettingsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A home whose settings follow the files, each time that it is polled. */
final class WatchedHome implements Home {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedHome.class);

    private final Path data;
    private final Etc etc;
    private final EtcWatcher watcher;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile Settings settings;
    private volatile Map<String, Map<String, String>> bundleSettings;
    private volatile List<String> refusedEdits = List.of();

    WatchedHome(Path home) throws SettingsException {
        Defaults.furnish(home);
        Consumer<Problem> warnings = warning -> LOG.warn("{}", warning);
        data = home.toAbsolutePath().resolve("data");
        etc = new Etc(home, warnings);
        watcher = new EtcWatcher(etc, warnings);
        settings = etc.settings();
        bundleSettings = etc.bundleSettings();
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Path data() {
        return data;
    }

    @Override
    public List<String> refusedEdits() {
        return refusedEdits;
    }

    @Override
    public Runnable onChange(Runnable action) {
        // A wrapper of its own lets the same action be added twice and removed once.
        Runnable listener = () -> {
            try {
                action.run();
            } catch (RuntimeException | LinkageError e) {
                LOG.error("A bundle failed to take up the new settings", e);
            }
        };
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    Map<String, Map<String, String>> bundleSettings() {
        return bundleSettings;
    }

    void poll() {
        Set<String> applied = Set.of();
        List<Problem> problems = new ArrayList<>();
        try {
            applied = watcher.poll();
        } catch (SettingsException e) {
            problems.addAll(e.problems());
        }
        etc.refused().values().forEach(problems::addAll);
        List<String> refused = problems.stream().map(Problem::toString).toList();
        for (String edit : refused) {
            if (!refusedEdits.contains(edit)) {
                LOG.error("Edit refused, and the last good settings stay in force: {}", edit);
            }
        }
        refusedEdits = refused;
        if (!applied.isEmpty()) {
            if (!etc.settings().tls().equals(settings.tls())) {
                LOG.warn("{} takes effect at the next start", ListenerFiles.TLS);
            }
            settings = etc.settings();
            bundleSettings = etc.bundleSettings();
            listeners.forEach(Runnable::run);
            LOG.info("Applied {}", String.join(", ", applied));
        }
    }
}
