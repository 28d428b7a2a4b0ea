package dev.cairn.auth;

import dev.cairn.platform.identity.AccessToken;
import io.quarkus.runtime.configuration.ConfigurationException;

/** Where users reach Cairn. Links and redirects are made from it, never from a request's Host header. */
public record PublicUrl(String issuer) {
    public static PublicUrl of(String setting) {
        String issuer = AccessToken.issuerAt(setting);
        if (!issuer.matches("https?://[A-Za-z0-9._:\\[\\]-]+")) {
            throw new ConfigurationException(
                    "Set CAIRN_PUBLIC_URL to an address without a path, such as https://cairn.example.org");
        }
        return new PublicUrl(issuer);
    }

    public String at(String path) {
        return issuer + path;
    }

    public boolean isSecure() {
        return issuer.startsWith("https:");
    }
}
