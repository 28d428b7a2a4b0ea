package dev.cairn.auth.oauth;

/** An expected failure of an OAuth request. */
public final class OAuthException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final OAuthError error;
    private final String description;

    OAuthException(OAuthError error, String description) {
        super(description, null, false, false);
        this.error = error;
        // RFC 6749 allows only printable ASCII here, without quotes and backslashes.
        this.description = description.replaceAll("[^ !#-\\[\\]-~]", "?");
    }

    public OAuthError error() {
        return error;
    }

    public String description() {
        return description;
    }
}
