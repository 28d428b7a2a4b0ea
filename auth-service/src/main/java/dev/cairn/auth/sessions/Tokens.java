package dev.cairn.auth.sessions;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What the token route gives a client. */
public record Tokens(
        @JsonProperty("access_token") String accessToken,
        @JsonProperty("token_type") String tokenType,
        @JsonProperty("issued_token_type") String issuedTokenType,
        @JsonProperty("expires_in") long expiresIn,
        @JsonProperty("refresh_token") String refreshToken,
        String scope) {
    public static final String ACCESS_TOKEN_TYPE = "urn:ietf:params:oauth:token-type:access_token";

    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "Tokens";
    }
}
