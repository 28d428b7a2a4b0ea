package dev.cairn.auth.grants;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.auth.PublicUrl;
import dev.cairn.platform.identity.Scope;
import java.util.List;

/** RFC 8414: all that a client library needs in order to sign in. */
public record ServerMetadata(
        String issuer,
        @JsonProperty("authorization_endpoint") String authorizationEndpoint,
        @JsonProperty("device_authorization_endpoint") String deviceAuthorizationEndpoint,
        @JsonProperty("token_endpoint") String tokenEndpoint,
        @JsonProperty("revocation_endpoint") String revocationEndpoint,
        @JsonProperty("jwks_uri") String jwksUri,
        @JsonProperty("scopes_supported") List<Scope> scopes,
        @JsonProperty("grant_types_supported") List<String> grantTypes,
        @JsonProperty("response_types_supported") List<String> responseTypes,
        @JsonProperty("code_challenge_methods_supported") List<String> codeChallengeMethods,

        @JsonProperty("token_endpoint_auth_methods_supported")
        List<String> tokenAuthMethods,

        @JsonProperty("revocation_endpoint_auth_methods_supported")
        List<String> revocationAuthMethods,

        @JsonProperty("authorization_response_iss_parameter_supported")
        boolean namesIssuerInResponse) {
    static ServerMetadata at(PublicUrl url) {
        return new ServerMetadata(
                url.issuer(),
                url.at("/v1/auth/authorize"),
                url.at("/v1/auth/device"),
                url.at("/v1/auth/token"),
                url.at("/v1/auth/revoke"),
                url.at("/v1/auth/jwks"),
                List.of(Scope.values()),
                TokenGrants.TYPES,
                List.of("code"),
                List.of("S256"),
                List.of("none"),
                List.of("none"),
                true);
    }
}
