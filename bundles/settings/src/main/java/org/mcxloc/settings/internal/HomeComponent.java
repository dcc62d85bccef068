package org.mcxloc.settings.internal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.mcxloc.authorization.Directory;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.keys.KeyProvider;
import org.mcxloc.keys.Party;
import org.mcxloc.keys.ProtectionKey;
import org.mcxloc.model.Impu;
import org.mcxloc.model.McId;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.SettingsException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Registers {@link Home}, {@link Directory} and the default {@link KeyProvider}. If a file is bad at start, it registers
 * the reason in their place, for the launcher to print.
 */
@Component(
        immediate = true,
        service = {})
public final class HomeComponent {
    private static final Logger LOG = LoggerFactory.getLogger(HomeComponent.class);
    private static final String HOME_PROPERTY = "mcxloc.home";

    private final BundleContext context;
    private final Deque<ServiceRegistration<?>> registrations = new ArrayDeque<>();
    private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "mcxloc-settings");
        thread.setDaemon(true);
        return thread;
    });

    /** Reads the home that the framework property {@code mcxloc.home} names, and starts to watch it. */
    @Activate
    public HomeComponent(BundleContext context, @Reference ConfigurationAdmin admin) {
        this.context = context;
        try {
            String path = context.getProperty(HOME_PROPERTY);
            if (path == null) {
                throw new SettingsException(HOME_PROPERTY, 0, "this framework property must name the home directory");
            }
            serve(new WatchedHome(Path.of(path)), admin);
        } catch (SettingsException e) {

            register(Exception.class, e, Map.of("mcxloc.fatal", true));
        }
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        poller.shutdown();
        registrations.forEach(ServiceRegistration::unregister);
        if (!poller.awaitTermination(5, TimeUnit.SECONDS)) {
            poller.shutdownNow();
        }
    }

    private void serve(WatchedHome home, ConfigurationAdmin admin) {
        Runnable publish = () -> BundleConfigurations.publish(admin, home.bundleSettings());
        publish.run();
        home.onChange(publish);
        register(Directory.class, new CurrentDirectory(home), Map.of());
        register(KeyProvider.class, new CurrentKeys(home), Map.of(Constants.SERVICE_RANKING, Integer.MIN_VALUE));
        register(Home.class, home, Map.of());
        long poll = EtcWatcher.POLL.toMillis();
        // It ends when the poller is shut down, and poll() lets nothing escape that would end it sooner.
        var unused = poller.scheduleWithFixedDelay(() -> poll(home), poll, poll, TimeUnit.MILLISECONDS);
    }

    private static void poll(WatchedHome home) {
        try {
            home.poll();
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("An edit could not be read, and the last good settings stay in force", e);
        }
    }

    private <S> void register(Class<S> type, S service, Map<String, Object> properties) {
        registrations.push(context.registerService(type, service, FrameworkUtil.asDictionary(properties)));
    }

    private record CurrentDirectory(Home home) implements Directory {
        @Override
        public Optional<DirectoryEntry> find(McId id) {
            return home.settings().directory().find(id);
        }

        @Override
        public Optional<DirectoryEntry> boundTo(Impu impu) {
            return home.settings().directory().boundTo(impu);
        }

        @Override
        public Collection<DirectoryEntry> entries() {
            return home.settings().directory().entries();
        }
    }

    private record CurrentKeys(Home home) implements KeyProvider {
        @Override
        public List<ProtectionKey> keysOf(Party party) {
            return home.settings().keys().keysOf(party);
        }

        @Override
        public List<ProtectionKey> keysWithId(int id) {
            return home.settings().keys().keysWithId(id);
        }
    }
}
