package dev.cairn.auth.grants;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The forms of the OAuth routes, for the API description. Each says which fields its route reads. */
final class OAuthForms {
    private OAuthForms() {}

    record DeviceForm(
            @JsonProperty("client_id") String clientId,
            @Nullable String scope) {}

    record TokenForm(
            @JsonProperty("grant_type") String grantType,
            @JsonProperty("client_id") @Nullable String clientId,
            @JsonProperty("device_code") @Nullable String deviceCode,
            @JsonProperty("refresh_token") @Nullable String refreshToken,
            @JsonProperty("subject_token") @Nullable String subjectToken,
            @JsonProperty("subject_token_type") @Nullable String subjectTokenType,
            @Nullable String scope,
            @Nullable String code,
            @JsonProperty("code_verifier") @Nullable String codeVerifier,
            @JsonProperty("redirect_uri") @Nullable String redirectUri) {}

    record RevocationForm(String token) {}
}
