package org.mcxloc.store.sqlite.internal;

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
public final class SqliteComponent {
    private final NamedStore store;

    @Activate
    public SqliteComponent(BundleContext context, @Reference Home home) {
        store = new NamedStore(
                "sqlite",
                context,
                home,
                StoreSettings::name,
                (settings, retention) -> SqliteStore.open(home.data(), Clock.systemUTC(), retention));
    }

    @Deactivate
    void deactivate() {
        store.close();
    }
}
