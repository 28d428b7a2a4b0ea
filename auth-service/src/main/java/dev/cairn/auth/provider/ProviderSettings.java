package dev.cairn.auth.provider;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The site's OIDC provider. With no discovery URL there is none. */
@ConfigMapping(prefix = "cairn.oidc")
public interface ProviderSettings {
    /** Usually ends in {@code /.well-known/openid-configuration}. */
    Optional<URI> discoveryUrl();

    Optional<String> clientId();

    Optional<String> clientSecret();

    /** Asked for besides {@code openid}. */
    @WithDefault("profile,email")
    List<String> scopes();

    /** Who may sign in: {@code *}, or rules of the form {@code claim=value}. */
    Optional<List<String>> allow();

    /** Who is an admin, by the same kind of rules. */
    Optional<List<String>> admins();

    /** The claim from which a new user's name is made. */
    @WithDefault("preferred_username")
    String nameClaim();

    /** What a provider's token must be meant for, to be exchanged. The client id unless set. */
    Optional<String> audience();

    /** Where opaque tokens are checked, if the discovery document does not say. */
    Optional<URI> introspectionUrl();
}
