package dev.cairn.cli.api;

import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.SystemDefaultRoutePlanner;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.io.HttpClientResponseHandler;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/**
 * One server, called as one user; safe for several threads. In a path, each {@code {}} takes the next argument,
 * escaped: {@code api.get("/v1/records/{}", ref).send()}.
 */
public final class Api {
    private static final int MAX_CONNECTIONS = 32;

    private final URI server;
    private final Supplier<Optional<String>> token;
    private final CloseableHttpClient http = newClient();

    /** The token is asked for at every call, so that a long command outlives it. */
    public Api(URI server, Supplier<Optional<String>> token) {
        this.server = server;
        this.token = token;
    }

    public URI server() {
        return server;
    }

    public Call get(String path, String... segments) {
        return call("GET", path, segments);
    }

    public Call post(String path, String... segments) {
        return call("POST", path, segments);
    }

    public Call put(String path, String... segments) {
        return call("PUT", path, segments);
    }

    public Call patch(String path, String... segments) {
        return call("PATCH", path, segments);
    }

    public Call delete(String path, String... segments) {
        return call("DELETE", path, segments);
    }

    public Call call(String method, String path, String... segments) {
        return new Call(this, method, Urls.fill(path, segments));
    }

    <T> T execute(ClassicHttpRequest request, HttpClientResponseHandler<T> handler) throws IOException {
        token.get().ifPresent(value -> request.setHeader("Authorization", "Bearer " + value));
        try {
            return http.execute(request, handler);
        } catch (ConnectException e) {
            throw new CliException(
                    "Nothing answers at " + server + ". Start a server with 'cairn up', or name another with --url.",
                    e);
        } catch (UnknownHostException e) {
            throw new CliException("The host of " + server + " is not known. Check the address.", e);
        }
    }

    // The JDK's own client costs half a second to start and stop. So does setting up TLS, which waits until needed.
    private static CloseableHttpClient newClient() {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setTlsSocketStrategy((socket, host, port, attachment, context) ->
                                DefaultClientTlsStrategy.createSystemDefault()
                                        .upgrade(socket, host, port, attachment, context))
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.ofSeconds(15))
                                .setSocketTimeout(Timeout.ofMinutes(5))
                                .setValidateAfterInactivity(TimeValue.ofSeconds(2))
                                .build())
                        .setMaxConnPerRoute(MAX_CONNECTIONS)
                        .setMaxConnTotal(MAX_CONNECTIONS)
                        .build())
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setAuthenticationEnabled(false)
                        .setProtocolUpgradeEnabled(false)
                        .build())
                .setRoutePlanner(new SystemDefaultRoutePlanner(null))
                .setUserAgent("cairn-cli/" + Api.class.getPackage().getImplementationVersion())
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                // The default registry would load the public suffix list even so.
                .setDefaultCookieSpecRegistry(name -> null)
                .disableContentCompression()
                .disableAuthCaching()
                .build();
    }
}
