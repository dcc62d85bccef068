package org.mcxloc.store.sqlite.internal;

import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import org.sqlite.jdbc4.JDBC4Connection;

/** One connection and its prepared statements, for one thread at a time. */
final class Sql implements AutoCloseable {
    interface Row {
        void read(ResultSet row) throws SQLException;
    }

    private static final int BUSY_MILLIS = 3000;

    private final JDBC4Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    private Sql(String name, SQLiteConfig config) throws SQLException {
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout(BUSY_MILLIS);
        // Not through DriverManager: a registered driver would keep this bundle's class loader alive for ever.
        connection = new JDBC4Connection("jdbc:sqlite:" + name, name, config.toProperties());
    }

    static Sql writable(Path file) throws SQLException {
        Sql sql = new Sql(file.toUri().toASCIIString(), new SQLiteConfig());
        try {
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = NORMAL");
            sql.execute("PRAGMA secure_delete = ON");
            sql.execute("PRAGMA temp_store = MEMORY");
            sql.execute("PRAGMA cache_size = -16000");
            sql.execute("PRAGMA wal_autocheckpoint = 0");
            return sql;
        } catch (SQLException e) {
            sql.close();
            throw e;
        }
    }

    /** With {@code immutable}, SQLite takes no lock, looks for no write-ahead log, and creates no file. */
    static Sql readOnly(Path file, boolean immutable) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return new Sql(file.toUri().toASCIIString() + (immutable ? "?immutable=1" : ""), config);
    }

    static boolean showsDamage(Exception e) {
        return is(e, SQLiteErrorCode.SQLITE_CORRUPT) || is(e, SQLiteErrorCode.SQLITE_NOTADB);
    }

    private static boolean is(Exception e, SQLiteErrorCode primary) {
        return e instanceof SQLiteException failure && (failure.getResultCode().code & 0xFF) == primary.code;
    }

    /** From now on, changes count only once committed. */
    void useTransactions() throws SQLException {
        connection.setAutoCommit(false);
    }

    void commit() throws SQLException {
        connection.commit();
    }

    /** Undoes the transaction and begins the next. SQLite may have ended it already, which the driver does not notice. */
    void rollBack() throws SQLException {
        forgetStatements();
        try {
            connection.rollback();
        } catch (SQLException alreadyEnded) {
            execute("BEGIN");
        }
    }

    void execute(String text) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(text);
        }
    }

    int update(String text, @Nullable Object... values) throws SQLException {
        try {
            return bind(text, values).executeUpdate();
        } catch (SQLException e) {
            forgetStatements();
            throw e;
        }
    }

    void query(String text, Row reader, Object... values) throws SQLException {
        try (ResultSet rows = bind(text, values).executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        } catch (SQLException e) {
            forgetStatements();
            throw e;
        }
    }

    /** The first column of the answer's first row, unless there is none or it is null. */
    OptionalLong number(String text, Object... values) throws SQLException {
        List<Long> found = new ArrayList<>(1);
        query(
                text,
                row -> {
                    long value = row.getLong(1);
                    if (!row.wasNull()) {
                        found.add(value);
                    }
                },
                values);
        return found.isEmpty() ? OptionalLong.empty() : OptionalLong.of(found.get(0));
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement bind(String text, @Nullable Object[] values) throws SQLException {
        PreparedStatement statement = prepared.get(text);
        if (statement == null) {
            statement = connection.prepareStatement(text);
            prepared.put(text, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    /** The driver finalises a statement that fails, so none is trusted after a failure. */
    private void forgetStatements() {
        for (PreparedStatement statement : prepared.values()) {
            try {
                statement.close();
            } catch (SQLException repeated) {
                // Closing reports the statement's last failure once more, and frees it all the same.
            }
        }
        prepared.clear();
    }
}
