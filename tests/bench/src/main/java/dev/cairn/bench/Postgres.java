package dev.cairn.bench;

import dev.cairn.store.postgres.EmbeddedPostgres;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A server with the version and settings that {@code cairn up} gives its own. */
final class Postgres implements AutoCloseable {
    private final EmbeddedPostgres server;

    interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    Postgres(Path folder) {
        server = EmbeddedPostgres.start(folder);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
    }

    String url() {
        return server.url();
    }

    Connection connect() {
        URI url = URI.create(url());
        String[] login = url.getUserInfo().split(":", 2);
        try {
            return DriverManager.getConnection(
                    "jdbc:postgresql://" + url.getHost() + ":" + url.getPort() + url.getPath(), login[0], login[1]);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    <T> T run(Work<T> work) {
        try (Connection connection = connect()) {
            return work.on(connection);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    void execute(String sql) {
        run(connection -> {
            try (Statement statement = connection.createStatement()) {
                return statement.execute(sql);
            }
        });
    }

    long number(String sql) {
        return run(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(sql)) {
                row.next();
                return row.getLong(1);
            }
        });
    }

    @Override
    public void close() {
        server.close();
    }
}
