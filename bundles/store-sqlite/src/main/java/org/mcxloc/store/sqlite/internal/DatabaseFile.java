package org.mcxloc.store.sqlite.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.mcxloc.settings.OwnerOnly;
import org.mcxloc.store.format.FormatException;

/** The database's file, held for one process: its schema, and the checks that come before anything is written. */
public final class DatabaseFile implements AutoCloseable {
    static final String NAME = "locations.db";
    static final int SCHEMA_VERSION = 1;

    private static final int APPLICATION_ID = 0x6D63786C; // "mcxl"
    private static final long CHECKED_WHOLE_BYTES = 128L << 20;
    private static final List<String> SCHEMA = List.of(
            // A number is never used twice, since the journal may still mention an erased user.
            "CREATE TABLE users(id INTEGER PRIMARY KEY AUTOINCREMENT, service TEXT NOT NULL, mc_id TEXT NOT NULL, state BLOB)",
            "CREATE TABLE identities(service TEXT, impu TEXT, user INTEGER NOT NULL, PRIMARY KEY(service, impu)) WITHOUT ROWID",
            "CREATE TABLE journal(position INTEGER PRIMARY KEY, sightings BLOB NOT NULL)",
            "CREATE TABLE latest(user INTEGER PRIMARY KEY, folded INTEGER NOT NULL, located BLOB, newest BLOB)",
            "CREATE TABLE tracks(period INTEGER, user INTEGER, folded INTEGER, sightings BLOB NOT NULL,"
                    + " PRIMARY KEY(period, user, folded)) WITHOUT ROWID",
            "PRAGMA application_id = " + APPLICATION_ID,
            "PRAGMA user_version = " + SCHEMA_VERSION);

    private final Path path;
    private final FileChannel lock;
    // Open for as long as any connection is: closing a descriptor of the file would drop SQLite's own locks on it.
    private final RandomAccessFile handle;

    private DatabaseFile(Path path, FileChannel lock) throws IOException {
        this.path = path;
        this.lock = lock;
        createPrivately(path);
        handle = new RandomAccessFile(path.toFile(), "rw");
    }

    static DatabaseFile lock(Path data) throws IOException {
        Path path = data.toAbsolutePath().resolve(NAME);
        FileChannel channel = null;
        try {
            Files.createDirectories(data);
            channel = FileChannel.open(
                    data.resolve("locations.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(channel)) {
                throw new IOException("it is in use by a running server or import");
            }
            NativeLibrary.load(data);
            return new DatabaseFile(path, channel);
        } catch (IOException e) {
            if (channel != null) {
                channel.close();
            }
            throw new IOException(
                    path + " cannot be opened: " + (e.getClass() == IOException.class ? e.getMessage() : e), e);
        }
    }

    /** Copies the database as one transaction sees it. */
    public static void copy(Path data, Path otherData) throws IOException {
        Path source = data.toAbsolutePath().resolve(NAME);
        if (!Files.isRegularFile(source)) {
            throw new IOException(source + " does not exist: no server has stored anything in this home");
        }
        Path target = Files.createDirectories(otherData).toAbsolutePath().resolve(NAME);
        NativeLibrary.load(otherData);
        createPrivately(target);
        try (Sql sql = Sql.readOnly(source, false)) {
            if (holdsSchema(source, sql)) {
                sql.update("VACUUM INTO ?", target.toString());
            }
        } catch (SQLException e) {
            throw refusal(source, e);
        }
    }

    Path path() {
        return path;
    }

    /** Checks the database and reads its users, writing nothing until it has proved sound. */
    Users load(Instant now) throws IOException {
        Path log = path.resolveSibling(NAME + "-wal");
        boolean logged = Files.exists(log) && Files.size(log) > 0;
        if (logged && handle.length() == 0) {
            throw damaged(path, "it is empty, though its write-ahead log is not");
        }
        try {
            try (Sql sql = Sql.readOnly(path, !logged)) {
                if (holdsSchema(path, sql)) {
                    checkStructure(sql);
                    return Users.load(sql, now);
                }
            }
            try (Sql sql = Sql.writable(path)) {
                sql.useTransactions();
                for (String statement : SCHEMA) {
                    sql.execute(statement);
                }
                sql.commit();
                return Users.load(sql, now);
            }
        } catch (SQLException e) {
            throw refusal(path, e);
        } catch (FormatException | IllegalArgumentException e) {
            throw damaged(path, String.valueOf(e.getMessage()));
        }
    }

    /** Forces what checkpoints have written onto the disk. */
    void sync() throws IOException {
        handle.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            handle.close();
        }
    }

    static IOException refusal(Path path, SQLException e) {
        return Sql.showsDamage(e)
                ? damaged(path, String.valueOf(e.getMessage()))
                : new IOException(path + " cannot be used: " + e.getMessage(), e);
    }

    /** Reading all the history would delay the start, so a large one is checked only as it is used. */
    private void checkStructure(Sql sql) throws SQLException, IOException {
        List<String> findings = new ArrayList<>();
        for (String what : handle.length() <= CHECKED_WHOLE_BYTES
                ? List.of("1")
                : List.of("users", "identities", "journal", "latest")) {
            sql.query("PRAGMA quick_check(" + what + ")", row -> findings.add(row.getString(1)));
        }
        findings.removeIf("ok"::equals);
        if (!findings.isEmpty()) {
            throw damaged(path, findings.get(0).lines().reduce("", (heading, finding) -> finding));
        }
    }

    private static boolean holdsSchema(Path path, Sql sql) throws SQLException, IOException {
        long application = sql.number("PRAGMA application_id").orElse(0);
        long version = sql.number("PRAGMA user_version").orElse(0);
        if (application == 0
                && version == 0
                && sql.number("SELECT count(*) FROM sqlite_schema").orElse(0) == 0) {
            return false;
        }
        if (application != APPLICATION_ID || version < 1) {
            throw new IOException(path + " is not a database of mcxloc. It was left untouched: move it away.");
        }
        if (version > SCHEMA_VERSION) {
            throw new IOException(path + " was written by a newer mcxloc: its schema is version " + version
                    + ", and this one reads version " + SCHEMA_VERSION
                    + ". It was left untouched: run the newer mcxloc.");
        }
        return true;
    }

    private static IOException damaged(Path path, String finding) {
        return new IOException(path + " is damaged: " + finding
                + ". It was left untouched: move it away with its -wal file, then import a backup or start empty.");
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    /** SQLite gives its other files the permissions of this one. */
    private static void createPrivately(Path file) throws IOException {
        if (!Files.exists(file)) {
            OwnerOnly.createFile(file);
        }
    }
}
