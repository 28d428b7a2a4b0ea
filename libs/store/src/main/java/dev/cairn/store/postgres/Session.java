package dev.cairn.store.postgres;

import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Rules;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/** Runs statements on one borrowed connection. */
final class Session {
    private static final int STREAMED_ROWS = 256;

    private final Connection connection;
    private final Pool pool;
    private boolean lost;
    private boolean committing;
    private @Nullable RuntimeException failure;

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    Session(Connection connection, Pool pool) {
        this.connection = connection;
        this.pool = pool;
    }

    <T> T inTransaction(Supplier<T> work) {
        try {
            connection.setAutoCommit(false);
            T result;
            try {
                result = work.get();
                if (failure != null) {
                    throw failure;
                }
            } catch (RuntimeException | Error e) {
                rollBack(e);
                throw e;
            }
            committing = true;
            connection.commit();
            return result;
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    /** Whether the connection was lost at a point where nothing can have been committed. */
    boolean isSafeToRepeat() {
        return lost && !committing;
    }

    /** Keeps the transaction from committing, even if the work catches the exception. */
    RuntimeException fail(RuntimeException reason) {
        if (failure == null) {
            failure = reason;
        }
        return failure;
    }

    /** For the rest of this transaction, a statement may take as long as it needs. */
    void liftTimeLimits() {
        update(Sql.of("SET LOCAL statement_timeout = 0"));
        try {
            connection.setNetworkTimeout(Runnable::run, 0);
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    int update(Sql sql) {
        try (PreparedStatement statement = prepare(sql)) {
            statement.execute();
            return statement.getUpdateCount();
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    <T> List<T> query(Sql sql, RowReader<T> reader) {
        try (PreparedStatement statement = prepare(sql);
                ResultSet rows = statement.executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    Deadline searchDeadline() {
        return Deadline.after(pool.searchLimit());
    }

    <T> List<T> search(Sql sql, Deadline deadline, RowReader<T> reader) {
        List<T> all = new ArrayList<>();
        search(sql, deadline, 0, row -> all.add(reader.read(row)));
        return all;
    }

    /** Reads rows until the reader says to stop. Inside a transaction, the server computes few more than are read. */
    void stream(Sql sql, RowReader<Boolean> reader) {
        search(sql, searchDeadline(), STREAMED_ROWS, reader);
    }

    private void search(Sql sql, Deadline deadline, int fetchSize, RowReader<Boolean> reader) {
        try (PreparedStatement statement = prepare(sql)) {
            // Planned afresh with its values, as only then are long lists hashed.
            statement.unwrap(PGStatement.class).setPrepareThreshold(0);
            statement.setQueryTimeout(
                    (int) Math.max(1, deadline.remaining().plusMillis(999).toSeconds()));
            statement.setFetchSize(fetchSize);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next() && reader.read(rows)) {
                    if (fetchSize > 0 && deadline.hasPassed()) {
                        throw fail(QueryRefusedException.timedOut(pool.searchLimit()));
                    }
                }
            }
        } catch (SQLException e) {
            throw switch (Pool.state(e)) {
                case "57014" -> fail(QueryRefusedException.timedOut(pool.searchLimit()));
                case "2201B" ->
                    fail(Rules.badRegex(String.valueOf(e.getMessage()).replaceFirst(".*: ", "")));
                default -> failed(e);
            };
        }
    }

    private PreparedStatement prepare(Sql sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql.text());
        for (int i = 0; i < sql.values().size(); i++) {
            Object value = sql.values().get(i);
            if (value instanceof Sql.Untyped untyped) {
                statement.setObject(i + 1, untyped.literal(), Types.OTHER);
            } else {
                statement.setObject(i + 1, value);
            }
        }
        return statement;
    }

    private RuntimeException failed(SQLException e) {
        lost |= Pool.isLost(e);
        return fail(pool.explain(e));
    }

    private void rollBack(Throwable reason) {
        try {
            connection.rollback();
        } catch (SQLException e) {
            reason.addSuppressed(e);
        }
    }
}
