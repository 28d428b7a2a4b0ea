package dev.cairn.auth.oauth;

import java.util.Locale;

/** The errors of RFC 6749 and RFC 8628. The lower-case name is the public code. */
public enum OAuthError {
    INVALID_REQUEST,
    INVALID_CLIENT,
    INVALID_GRANT,
    INVALID_SCOPE,
    UNAUTHORIZED_CLIENT,
    UNSUPPORTED_GRANT_TYPE,
    UNSUPPORTED_RESPONSE_TYPE,
    AUTHORIZATION_PENDING,
    SLOW_DOWN,
    ACCESS_DENIED,
    EXPIRED_TOKEN,
    LOGIN_REQUIRED,
    TEMPORARILY_UNAVAILABLE;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public OAuthException because(String description) {
        return new OAuthException(this, description);
    }
}
