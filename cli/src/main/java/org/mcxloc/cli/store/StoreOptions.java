package org.mcxloc.cli.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcxloc.cli.CommandFailure;
import org.mcxloc.cli.ExitCode;
import org.mcxloc.cli.common.Homes;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.settings.StoreSettings;
import org.mcxloc.store.redis.RedisStores;
import org.mcxloc.store.sqlite.SqliteStores;
import org.mcxloc.store.support.OpenStore;
import picocli.CommandLine.Option;

/** The options that say which store is meant, and the opening of it. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StoreOptions {
    /** The stores that another process can reach. */
    enum Kind {
        SQLITE,
        REDIS
    }

    @Option(names = "--home", required = true, paramLabel = "DIR", description = "The server's home.")
    private Path home;

    @Option(
            names = "--store",
            paramLabel = "NAME",
            description = "sqlite or redis. The default is the store that the home's settings name.")
    private @Nullable Kind named;

    private @Nullable StoreSettings settings;

    /** Opens the store itself. SQLite is refused while a server runs on it. */
    OpenStore open() {
        try {
            if (kind() == Kind.SQLITE) {
                OwnerOnly.createDirectory(data());
                return SqliteStores.open(data(), Clock.systemUTC(), settings()::history);
            }
            return openRedis();
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    /** Opens the store for reading. Of SQLite that is a copy, which is made in the scratch directory. */
    OpenStore openBesideServer(Path scratch) {
        if (kind() != Kind.SQLITE) {
            return open();
        }
        try {
            SqliteStores.copy(data(), scratch);
            return SqliteStores.open(scratch, Clock.systemUTC(), settings()::history);
        } catch (IOException e) {
            throw unavailable(e);
        }
    }

    String name() {
        return kind().name().toLowerCase(Locale.ROOT);
    }

    StoreSettings settings() {
        if (settings == null) {
            settings = Homes.readOrDefaults(home).server().store();
        }
        return settings;
    }

    private Kind kind() {
        String inForce = settings().name();
        return named != null
                ? named
                : switch (inForce) {
                    case "sqlite" -> Kind.SQLITE;
                    case "redis" -> Kind.REDIS;
                    default ->
                        throw new CommandFailure(
                                ExitCode.USAGE,
                                "the " + inForce
                                        + " store cannot be reached from outside its server; --store can name sqlite or redis");
                };
    }

    private OpenStore openRedis() throws IOException {
        if (settings().redisUri().isEmpty()) {
            throw new CommandFailure(ExitCode.USAGE, "redisUri is not set in " + home.resolve("etc/mcxloc.server.cfg"));
        }
        OpenStore store = RedisStores.open(settings(), Clock.systemUTC(), settings()::history);
        Optional<String> outage = store.outage();
        if (outage.isPresent()) {
            store.close();
            throw new IOException(outage.get());
        }
        return store;
    }

    private Path data() {
        return home.resolve("data");
    }

    private static CommandFailure unavailable(IOException e) {
        return new CommandFailure(ExitCode.UNAVAILABLE, String.valueOf(e.getMessage()), e);
    }
}
