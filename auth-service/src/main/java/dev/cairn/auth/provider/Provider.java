package dev.cairn.auth.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.base.Suppliers;
import dev.cairn.auth.oauth.Form;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Calls the provider. Only signing in needs it, so Cairn starts and serves while it is down. */
@Singleton
public final class Provider {
    public static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final Logger LOG = Logger.getLogger(Provider.class);

    /** Short, so that people are told that the provider is down instead of being sent there. */
    private static final Duration DISCOVERY_KEPT_FOR = Duration.ofSeconds(5);

    private final ProviderSettings settings;
    private final Supplier<HttpClient> http = Suppliers.memoize(() -> HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build());

    // A failure is kept too: callers wait for one attempt, and never queue up behind a provider that hangs.
    private final LoadingCache<URI, Supplier<Discovery>> discovered =
            Caffeine.newBuilder().expireAfterWrite(DISCOVERY_KEPT_FOR).build(this::attemptDiscovery);

    public Provider(ProviderSettings settings) {
        this.settings = settings;
        settings.discoveryUrl().ifPresent(url -> {
            if (!url.toString().matches("https?://.+") || url.getHost() == null) {
                throw new ConfigurationException("Set CAIRN_OIDC_DISCOVERY_URL to an https address");
            }
            if (settings.clientId().isEmpty()) {
                throw new ConfigurationException("Set CAIRN_OIDC_CLIENT_ID to Cairn's client id at the provider");
            }
        });
    }

    public boolean isConfigured() {
        return settings.discoveryUrl().isPresent();
    }

    /** Reads the discovery document in the background, so that what is wrong with it is in the log from the start. */
    public void probe() {
        settings.discoveryUrl().ifPresent(discovered::refresh);
    }

    public Discovery discover() {
        URI url = settings.discoveryUrl()
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because(
                        "This Cairn has no identity provider. Ask an admin for a sign-in link."));
        return discovered.get(url).get();
    }

    /** Empty if the provider has no such page, or cannot be asked just now. */
    public Optional<String> signOutPage() {
        try {
            return Optional.ofNullable(discover().endSessionEndpoint());
        } catch (Refusal unavailable) {
            return Optional.empty();
        }
    }

    /** RFC 7662. */
    JsonNode introspect(URI endpoint, String token) {
        String client = Form.escape(settings.clientId().orElseThrow()) + ":"
                + Form.escape(settings.clientSecret().orElse(""));
        return call(
                "introspection endpoint",
                HttpRequest.newBuilder(endpoint)
                        .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(client.getBytes(UTF_8)))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(BodyPublishers.ofString("token_type_hint=access_token&token=" + Form.escape(token))));
    }

    static Refusal unavailable(String part, String cause) {
        LOG.warnf("The provider's %s cannot be used: %s", part, cause);
        return ErrorCode.UNAVAILABLE.because(
                "The identity provider is not available: its %s cannot be read. Try again later; those who are signed in stay so.",
                part);
    }

    private Supplier<Discovery> attemptDiscovery(URI url) {
        try {
            Discovery discovery = Discovery.of(call("discovery document", HttpRequest.newBuilder(url)));
            return () -> discovery;
        } catch (Refusal failure) {
            LOG.warn(failure.detail());
            return () -> {
                throw failure;
            };
        }
    }

    private JsonNode call(String part, HttpRequest.Builder request) {
        CompletableFuture<HttpResponse<byte[]>> pending = http.get()
                .sendAsync(request.header("Accept", "application/json").build(), BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            if (response.statusCode() != 200) {
                throw unavailable(part, "it answered with status " + response.statusCode());
            }
            return Json.read(response.body(), JsonNode.class);
        } catch (ExecutionException | TimeoutException | MalformedJsonException e) {
            throw unavailable(part, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable(part, e.toString());
        } finally {
            pending.cancel(true);
        }
    }
}
