package org.mcxloc.procedures.internal;

import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import org.mcxloc.audit.AuditLog;
import org.mcxloc.authorization.DirectoryEntry;
import org.mcxloc.model.GroupId;
import org.mcxloc.model.User;
import org.mcxloc.procedures.internal.plugin.Plugins;
import org.mcxloc.procedures.internal.plugin.Policies;
import org.mcxloc.procedures.internal.plugin.Stores;
import org.mcxloc.procedures.internal.plugin.Tasks;
import org.mcxloc.settings.Home;
import org.mcxloc.settings.ServerSettings;
import org.mcxloc.settings.Settings;

/** What every procedure works with. */
record Context(Home home, Plugins plugins, Audit audit, Clock clock) {
    Context(Home home, Plugins plugins, AuditLog log, Clock clock) {
        this(home, plugins, new Audit(log, home, clock), clock);
    }

    Settings settings() {
        return home.settings();
    }

    ServerSettings server() {
        return home.settings().server();
    }

    Stores stores() {
        return plugins.stores();
    }

    Policies policies() {
        return plugins.policies();
    }

    Tasks tasks() {
        return plugins.tasks();
    }

    /** The time, as finely as a store keeps it. */
    Instant now() {
        return Instant.ofEpochMilli(clock.millis());
    }

    Set<GroupId> groupsOf(User user) {
        return settings()
                .directory()
                .find(user.id())
                .map(DirectoryEntry::groups)
                .orElse(Set.of());
    }
}
