package dev.cairn.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.StoreUrl;
import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration.ConnectionValidator;
import io.agroal.api.configuration.supplier.AgroalConnectionFactoryConfigurationSupplier;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.agroal.pool.DataSource;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.postgresql.Driver;
import org.postgresql.PGProperty;

/** Connections to one server, and what its errors mean. */
final class Pool implements AutoCloseable {
    private static final int USUAL_PORT = 5432;
    private static final int USUAL_SIZE = 16;
    private static final int VALIDATION_SECONDS = 2;

    /** After a restart every connection is dead, and each is dropped when it fails. */
    private static final Duration TIME_TO_CLEAR_DEAD = Duration.ofSeconds(2);

    /** Scans and sorts are a last resort, because each statement is written for one index. */
    private static final String SESSION_SETTINGS = """
            SET default_transaction_isolation = 'repeatable read';
            SET enable_seqscan = off;
            SET enable_sort = off;
            SET jit = off;
            SET work_mem = '32MB';
            SET gin_fuzzy_search_limit = 0;
            SET idle_in_transaction_session_timeout = '120s';
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
            SET statement_timeout =\s""";

    /** Connection, rights, missing database, resources, operator's action, system. */
    private static final Set<String> UNAVAILABLE_CLASSES = Set.of("08", "28", "3D", "53", "57", "58");

    private final StoreUrl url;
    private final AgroalDataSource source;

    Pool(StoreUrl url) {
        this.url = url;
        AgroalDataSourceConfigurationSupplier settings = new AgroalDataSourceConfigurationSupplier();
        settings.connectionPoolConfiguration()
                .maxSize(url.number(StoreUrl.CONNECTIONS, USUAL_SIZE))
                .acquisitionTimeout(Duration.ofSeconds(15))
                .reapTimeout(Duration.ofMinutes(5))
                .connectionValidator(ConnectionValidator.defaultValidatorWithTimeout(VALIDATION_SECONDS))
                .idleValidationTimeout(Duration.ofSeconds(1))
                .exceptionSorter(Pool::isLost)
                .connectionFactoryConfiguration(this::connecting);
        source = new DataSource(settings.get());
    }

    Duration searchLimit() {
        return url.searchLimit();
    }

    /** Runs work that leaves nothing behind if it fails: again, if its connection turns out to be dead. */
    <T> T run(Function<Session, T> work) {
        Deadline clearing = Deadline.after(TIME_TO_CLEAR_DEAD);
        for (boolean first = true; ; first = false) {
            try (Connection connection = source.getConnection()) {
                Session session = new Session(connection, this);
                try {
                    return work.apply(session);
                } catch (StoreUnavailableException e) {
                    if (!session.isSafeToRepeat() || (!first && clearing.hasPassed())) {
                        throw e;
                    }
                }
            } catch (SQLException e) {
                throw unavailable(e);
            }
        }
    }

    RuntimeException explain(SQLException e) {
        String state = state(e);
        if (state.equals("40001") || state.equals("40P01")) {
            return new Retries.Conflict(e);
        }
        boolean readOnlyOrDenied = state.equals("25006") || state.equals("42501");
        return isLost(e) || readOnlyOrDenied || UNAVAILABLE_CLASSES.contains(state.substring(0, 2))
                ? unavailable(e)
                : new IllegalStateException("PostgreSQL refused a statement: " + e.getMessage(), e);
    }

    StoreUnavailableException unavailable(Exception cause) {
        String detail = cause.getCause() instanceof UnknownHostException ? " The host is not known." : "";
        return new StoreUnavailableException("Cannot use " + url + ": " + cause.getMessage() + detail, cause);
    }

    static boolean isLost(SQLException e) {
        return state(e).startsWith("08") || state(e).startsWith("57P") || state(e).equals("25P03");
    }

    static String state(SQLException e) {
        return Objects.requireNonNullElse(e.getSQLState(), "08000");
    }

    @Override
    public void close() {
        source.close();
    }

    private AgroalConnectionFactoryConfigurationSupplier connecting(
            AgroalConnectionFactoryConfigurationSupplier factory) {
        if (url.user().isEmpty() || url.database().isEmpty()) {
            throw StoreUrl.invalid("it must name a user and a database: postgresql://user:password@host:port/database");
        }
        driverOptions().forEach(factory::jdbcProperty);
        String hosts = url.hosts().stream()
                .map(host -> host.name() + ":" + host.portOr(USUAL_PORT))
                .collect(joining(","));
        return factory.connectionProviderClass(Driver.class)
                .jdbcUrl("jdbc:postgresql://" + hosts + "/" + URLEncoder.encode(url.database(), UTF_8))
                .principal(new NamePrincipal(url.user()))
                .credential(new SimplePassword(url.password()))
                .initialSql(SESSION_SETTINGS + statementLimit().toMillis());
    }

    /** Ends whatever a client that has died left running. */
    private Duration statementLimit() {
        return searchLimit().plusSeconds(50);
    }

    private Map<String, String> driverOptions() {
        Map<String, String> options = new HashMap<>(Map.of(
                "ApplicationName", "cairn",
                "connectTimeout", "5",
                "socketTimeout", Long.toString(statementLimit().plusSeconds(10).toSeconds()),
                "tcpKeepAlive", "true",
                "logServerErrorDetail", "false"));
        url.options().forEach((name, value) -> {
            if (PGProperty.forName(name) != null) {
                options.put(name, value);
            } else if (!name.equals(StoreUrl.CONNECTIONS) && !name.equals(StoreUrl.SEARCH_SECONDS)) {
                throw StoreUrl.invalid("there is no option '" + name + "'");
            }
        });
        return options;
    }
}
