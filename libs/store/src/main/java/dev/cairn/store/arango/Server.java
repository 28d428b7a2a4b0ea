package dev.cairn.store.arango;

import com.arangodb.ArangoDB;
import com.arangodb.ArangoDBException;
import com.arangodb.ArangoDBMultipleException;
import com.arangodb.Protocol;
import com.arangodb.http.HttpProtocolConfig;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.StoreUrl;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Set;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Connections to a server, or to the first of several coordinators that answers, and what its errors mean. */
final class Server implements AutoCloseable {
    static final String REPLICATION_FACTOR = "replicationFactor";
    static final String WRITE_CONCERN = "writeConcern";

    private static final String CA_FILE = "caFile";
    private static final String TIMEOUT_SECONDS = "timeoutSeconds";
    private static final Set<String> OPTIONS = Set.of(
            REPLICATION_FACTOR, WRITE_CONCERN, CA_FILE, TIMEOUT_SECONDS, StoreUrl.CONNECTIONS, StoreUrl.SEARCH_SECONDS);
    private static final int USUAL_PORT = 8529;
    private static final Set<Integer> UNAVAILABLE_STATUSES = Set.of(401, 403, 408, 503);

    private final StoreUrl url;
    private final Vertx events;
    private final ArangoDB driver;

    Server(StoreUrl url) {
        this.url = url;
        ArangoDB.Builder builder = configure();
        // Left alone, the driver would start one Vert.x for each connection.
        events = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setUseDaemonThread(true)
                .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
        driver = builder.protocolConfig(
                        HttpProtocolConfig.builder().vertx(events).build())
                .build();
    }

    ArangoDB driver() {
        return driver;
    }

    String user() {
        return url.user().isEmpty() ? "root" : url.user();
    }

    StoreUrl url() {
        return url;
    }

    /** For work that is safe to repeat. It is tried once more if an answer was lost, as on a stale connection. */
    <T> T repeatable(Supplier<T> work) {
        for (boolean first = true; ; first = false) {
            try {
                return work.get();
            } catch (ArangoDBException e) {
                if (!first || !Errors.isUnanswered(e)) {
                    throw explain(e);
                }
            }
        }
    }

    RuntimeException explain(ArangoDBException e) {
        int number = Errors.number(e);
        if (Errors.LOST_TO_ANOTHER.contains(number) || Errors.isExpired(e)) {
            return new Retries.Conflict(e);
        }
        return Errors.isUnanswered(e)
                        || Errors.UNAVAILABLE.contains(number)
                        || UNAVAILABLE_STATUSES.contains(Errors.status(e))
                ? unavailable(Errors.status(e) == 401 ? "the user or password was not accepted" : rootCause(e), e)
                : new IllegalStateException("ArangoDB refused a request: " + e.getMessage(), e);
    }

    StoreUnavailableException unavailable(String why, Exception cause) {
        return new StoreUnavailableException("Cannot use " + url + ": " + why, cause);
    }

    @Override
    public void close() {
        driver.shutdown();
        events.close().toCompletionStage().toCompletableFuture().join();
    }

    private static String rootCause(Throwable e) {
        if (e instanceof ArangoDBMultipleException several
                && !several.getExceptions().isEmpty()) {
            return rootCause(several.getExceptions().get(0));
        }
        return e.getCause() == null ? String.valueOf(e.getMessage()) : rootCause(e.getCause());
    }

    /** HTTP/1.1 passes through any proxy. The driver's default of failing over in order keeps a transaction in place. */
    private ArangoDB.Builder configure() {
        url.options().keySet().stream().filter(name -> !OPTIONS.contains(name)).forEach(name -> {
            throw StoreUrl.invalid("there is no option '" + name + "'");
        });
        boolean tls = url.scheme().equals("arangodbs");
        int timeout = url.number(TIMEOUT_SECONDS, (int) url.searchLimit().toSeconds() + 50);
        ArangoDB.Builder builder = new ArangoDB.Builder()
                .protocol(Protocol.HTTP_JSON)
                .user(user())
                .password(url.password())
                .useSsl(tls)
                .maxConnections(url.number(StoreUrl.CONNECTIONS, 32))
                .timeout(Math.toIntExact(Duration.ofSeconds(timeout).toMillis()));
        url.hosts().forEach(host -> builder.host(host.name().replaceAll("[\\[\\]]", ""), host.portOr(USUAL_PORT)));
        String authorities = url.options().get(CA_FILE);
        if (authorities != null && !tls) {
            throw StoreUrl.invalid(CA_FILE + " needs arangodbs://");
        }
        return authorities == null ? builder : builder.sslContext(trusting(Path.of(authorities)));
    }

    private static SSLContext trusting(Path authorities) {
        try (InputStream pem = Files.newInputStream(authorities)) {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                trusted.setCertificateEntry("authority" + trusted.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw StoreUrl.invalid(CA_FILE + " must name a file of PEM certificates: " + e);
        }
    }
}
