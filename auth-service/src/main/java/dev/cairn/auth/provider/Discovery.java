package dev.cairn.auth.provider;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.platform.errors.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Cairn needs of a provider's discovery document. */
public record Discovery(
        String issuer,
        String authorizationEndpoint,
        String tokenEndpoint,
        String jwksUri,
        @Nullable String userInfoEndpoint,
        @Nullable String introspectionEndpoint,
        @Nullable String endSessionEndpoint,
        List<String> scopesSupported,
        List<String> clientAuthentications) {
    private static final List<String> REQUIRED =
            List.of("issuer", "authorization_endpoint", "token_endpoint", "jwks_uri");

    static Discovery of(JsonNode document) {
        List<String> missing = REQUIRED.stream()
                .filter(field -> address(document, field) == null)
                .toList();
        if (!missing.isEmpty()) {
            throw ErrorCode.UNAVAILABLE.because(
                    "The provider's discovery document gives no address for %s. The operator must check CAIRN_OIDC_DISCOVERY_URL.",
                    String.join(", ", missing));
        }
        return new Discovery(
                document.path("issuer").asText(),
                document.path("authorization_endpoint").asText(),
                document.path("token_endpoint").asText(),
                document.path("jwks_uri").asText(),
                address(document, "userinfo_endpoint"),
                address(document, "introspection_endpoint"),
                address(document, "end_session_endpoint"),
                texts(document, "scopes_supported"),
                texts(document, "token_endpoint_auth_methods_supported"));
    }

    /**
     * A provider need not list all its scopes, so most are asked for anyway. One that lists only {@code openid}, as
     * ORCID does, refuses the usual two.
     */
    public List<String> scopesOf(List<String> wanted) {
        List<String> refused = scopesSupported.equals(List.of("openid")) ? List.of("profile", "email") : List.of();
        return wanted.stream().filter(scope -> !refused.contains(scope)).toList();
    }

    /** Whether the client's secret goes in the form, and not in the header, which is the default. */
    public boolean wantsSecretPosted() {
        return clientAuthentications.contains("client_secret_post")
                && !clientAuthentications.contains("client_secret_basic");
    }

    private static List<String> texts(JsonNode document, String field) {
        return document.path(field).valueStream().map(JsonNode::asText).toList();
    }

    private static @Nullable String address(JsonNode document, String field) {
        String text = document.path(field).asText();
        return text.matches("https?://[!-~]+") ? text : null;
    }
}
