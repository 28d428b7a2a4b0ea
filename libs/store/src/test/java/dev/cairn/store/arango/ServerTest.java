package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.cairn.json.Json;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Table;
import dev.cairn.store.arango.StandIn.Answer;
import dev.cairn.store.contract.Contract;
import dev.cairn.store.open.Stores;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Connecting and setting up, with the real driver against a stand-in. */
class ServerTest {
    private static final String INFO = "GET database/current";

    @AutoClose
    private final StandIn server = new StandIn();

    @Test
    void createsAReplicatedOneShardDatabaseAndSyncedCollections() {
        server.next(INFO, Answer.error(404, 1228));
        server.next("POST collection", Answer.error(409, 1207));

        try (Store store = Stores.open(server.url() + "/lab", "data")) {
            store.define(Table.ofEdges("links", Table.named("records")));
        }

        assertThat(server.last("POST database").body()).isEqualTo(Json.parse("""
                {"name": "lab_data", "users": [{"username": "cairn"}],
                 "options": {"sharding": "single", "replicationFactor": 3, "writeConcern": 2}}"""));
        assertThat(server.last("POST collection").body())
                .isEqualTo(Json.parse("{\"name\":\"links\",\"type\":3,\"waitForSync\":true,\"computedValues\":[]}"));
        assertThat(server.last(INFO).headers().get("Authorization")).containsExactly("Basic Y2Fpcm46aHVudGVyMg==");
    }

    @Test
    void refusesAShardedDatabase() {
        server.next(INFO, new Answer(200, "{'result':{'sharding':'','replicationFactor':3,'writeConcern':2}}"));

        assertUnavailable(server.url(), "is sharded");
    }

    @Test
    void refusesACollectionWithFewerCopiesThanAskedFor() {
        server.next("GET collection/.*", new Answer(200, "{'replicationFactor':2,'writeConcern':1}"));

        assertUnavailable(server.url(), "has replicationFactor 2 and writeConcern 1");
    }

    @Test
    void namesAWrongPassword() {
        server.next(INFO, Answer.error(401, 11));

        assertUnavailable(server.url(), "user or password");
    }

    @Test
    void namesAClosedPortAndFailsOverToTheNextCoordinator() throws IOException {
        String closed;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = "arangodb://cairn:hunter2@127.0.0.1:" + socket.getLocalPort();
        }

        assertUnavailable(closed, "refused");
        Stores.open(closed + "," + server.address(), "test").close();
        assertThat(server.calls()).contains(INFO);
    }

    @Test
    void givesUpOnAServerThatNeverAnswers() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
            assertUnavailable(
                    "arangodb://cairn:hunter2@127.0.0.1:" + silent.getLocalPort() + "?timeoutSeconds=1", "imeout");
        }
    }

    @Test
    void speaksTlsOnlyToAServerThatItTrusts(@TempDir Path folder) throws Exception {
        KeyStore keys = selfSigned(folder.resolve("server.p12"));
        Path authority = Files.writeString(
                folder.resolve("ca.crt"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(keys.getCertificate("mykey").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, "for-tests".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        HttpsServer https = HttpsServer.create();
        https.setHttpsConfigurator(new HttpsConfigurator(tls));

        try (StandIn secure = new StandIn(https)) {
            String url = secure.url().replace("arangodb:", "arangodbs:");
            assertUnavailable(url, "certification path");
            assertThat(secure.calls()).isEmpty();
            Stores.open(url + "?caFile=" + authority, "test").close();
            assertThat(secure.calls()).contains(INFO);
        }
    }

    @Test
    void noCheckOfTheContractPassesOnAServerThatKeepsNothing() {
        try (Contract contract = new Contract(server.url())) {
            assertThat(contract.checks())
                    .hasSizeGreaterThan(20)
                    .allSatisfy(check -> assertThatThrownBy(check.body()::run, check.promise()));
        }
        assertThat(server.calls()).last().asString().startsWith("DELETE database/cairn_check_");
    }

    private static KeyStore selfSigned(Path file) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass for-tests".split(" ", -1)));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return KeyStore.getInstance(file.toFile(), "for-tests".toCharArray());
    }

    private static void assertUnavailable(String url, String cause) {
        assertThatThrownBy(() -> Stores.open(url, "test"))
                .isInstanceOf(StoreUnavailableException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }
}
