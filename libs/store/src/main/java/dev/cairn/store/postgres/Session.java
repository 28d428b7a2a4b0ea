package dev.cairn.store.postgres;

import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.evaluation.Deadline;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/** Runs statements on one borrowed connection. */
final class Session {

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

    /** Runs work, which may be a whole transaction, in which a statement may take as long as it needs. */
    <T> T withoutTimeLimits(Supplier<T> work) {
        try {
            int socketLimit = connection.getNetworkTimeout();
            String statementLimit = query(Sql.of("SHOW statement_timeout"), row -> row.getString(1))
                    .get(0);
            update(Sql.of("SET statement_timeout = 0"));
            connection.setNetworkTimeout(Runnable::run, 0);
            try {
                return work.get();
            } finally {
                if (!lost) {
                    connection.setAutoCommit(true);
                    update(Sql.of("SELECT set_config('statement_timeout', ?, false)", statementLimit));
                    connection.setNetworkTimeout(Runnable::run, socketLimit);
                }
            }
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
        try (PreparedStatement statement = prepare(sql)) {
            return rows(statement, reader);
        } catch (SQLException e) {
            throw failed(e);
        }
    }

    Deadline searchDeadline() {
        return Deadline.after(pool.searchLimit());
    }

    <T> List<T> search(Sql sql, Deadline deadline, RowReader<T> reader) {
        return search(sql, deadline, false, reader);
    }

    /** Only a statement that is planned with its values has its long lists hashed. */
    <T> List<T> searchPlannedAfresh(Sql sql, Deadline deadline, RowReader<T> reader) {
        return search(sql, deadline, true, reader);
    }

    private <T> List<T> search(Sql sql, Deadline deadline, boolean afresh, RowReader<T> reader) {
        deadline.check();
        try (PreparedStatement statement = prepare(sql)) {
            if (afresh) {
                statement.unwrap(PGStatement.class).setPrepareThreshold(0);
            }
            statement.setQueryTimeout(
                    (int) Math.max(1, deadline.remaining().plusMillis(999).toSeconds()));
            return rows(statement, reader);
        } catch (SQLException e) {
            throw Pool.state(e).equals("57014") ? fail(QueryRefusedException.timedOut(deadline.allowed())) : failed(e);
        }
    }

    private static <T> List<T> rows(PreparedStatement statement, RowReader<T> reader) throws SQLException {
        try (ResultSet rows = statement.executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                all.add(reader.read(rows));
            }
            return all;
        }
    }

    private PreparedStatement prepare(Sql sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql.text());
        for (int i = 0; i < sql.values().size(); i++) {
            statement.setObject(i + 1, sql.values().get(i));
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
