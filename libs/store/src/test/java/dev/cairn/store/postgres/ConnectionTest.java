package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Table;
import dev.cairn.store.open.Stores;
import dev.cairn.store.query.Filter;
import dev.cairn.store.spi.StoreUrl;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionTest {
    private static final Table TABLE = Table.named("notes");
    private static final PostgresStore ADMIN = TestServer.store("admin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                 | must look like
            postgresql://me:hunter2/x@127.0.0.1/db             | percent-encoded
            postgresql://me:hunter2%zz@127.0.0.1/db            | two hexadecimal digits
            postgresql://me:hunter2                            | host:port
            postgresql://me:hunter2@127.0.0.1:99999/db         | port up to 65535
            postgresql://me:hunter2@127.0.0.1                  | a user and a database
            postgresql://me:hunter2@127.0.0.1/db?sslmod=on     | no option 'sslmod'
            postgresql://me:hunter2@127.0.0.1/db?connections=0 | connections must be
            mysql://me:hunter2@127.0.0.1/db                    | must start with
            """)
    void explainsABadUrlWithoutItsPassword(String url, String cause) {
        assertThatThrownBy(() -> Stores.open(url, "test"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void namesTheCauseOfAFailedConnection() throws IOException {
        String url = TestServer.url();
        assertUnavailable(url.replace(StoreUrl.parse(url).password(), "hunter2"), "password authentication failed");
        assertUnavailable(url + "_missing", "\"postgres_missing\" does not exist");
        int closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        assertUnavailable("postgresql://me:hunter2@127.0.0.1:" + closed + "/db", "refused");
    }

    @Test
    void carriesOnAfterTheServerDropsEveryConnection() {
        try (Store store = Stores.open(TestServer.url() + "?ApplicationName=dropped", "dropped")) {
            store.define(TABLE);
            store.atomically(outer -> store.atomically(inner -> store.count(TABLE, Filter.EVERYTHING)));
            assertThat(dropConnections()).isEqualTo(3);
            store.insert(TABLE, List.of(new Document("a", 1, JsonText.EMPTY_OBJECT)));
            assertThat(dropConnections()).isPositive();
            assertThat(store.count(TABLE, Filter.EVERYTHING)).isOne();
        }
    }

    @Test
    void doesNotRepeatATransactionWhoseCommitWasCutOff() {
        try (Store store = Stores.open(TestServer.url() + "?ApplicationName=dropped", "cut")) {
            store.define(TABLE);
            assertThatThrownBy(() -> store.atomically(in -> {
                        in.insert(TABLE, List.of(new Document("a", 1, JsonText.EMPTY_OBJECT)));
                        dropConnections();
                    }))
                    .isInstanceOf(StoreUnavailableException.class);
            assertThat(store.count(TABLE, Filter.EVERYTHING)).isZero();
        }
    }

    private static int dropConnections() {
        Sql drop = Sql.of(
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = 'dropped'");
        return ADMIN.run(session -> session.query(drop, row -> row.getBoolean(1)))
                .size();
    }

    private static void assertUnavailable(String url, String cause) {
        assertThatThrownBy(() -> Stores.open(url, "test"))
                .isInstanceOf(StoreUnavailableException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining(StoreUrl.parse(url).password());
    }
}
