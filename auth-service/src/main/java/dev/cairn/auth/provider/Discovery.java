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
        @Nullable String endSessionEndpoint) {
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
                address(document, "end_session_endpoint"));
    }

    private static @Nullable String address(JsonNode document, String field) {
        String text = document.path(field).asText();
        return text.matches("https?://[!-~]+") ? text : null;
    }
}
