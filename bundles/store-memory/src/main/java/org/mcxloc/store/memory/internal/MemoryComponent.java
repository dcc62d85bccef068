package org.mcxloc.store.memory.internal;

import java.time.Clock;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.support.NamedStore;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Offers the store while the settings name it. */
@Component(
        service = {},
        immediate = true)
public final class MemoryComponent {
    private final NamedStore store;

    @Activate
    public MemoryComponent(BundleContext context, @Reference Home home) {
        store = new NamedStore(
                "memory",
                context,
                home,
                StoreSettings::name,
                (settings, retention) -> new MemoryStore(Clock.systemUTC(), retention, MemoryStore.HISTORY_BYTES));
    }

    @Deactivate
    void deactivate() {
        store.close();
    }
}
