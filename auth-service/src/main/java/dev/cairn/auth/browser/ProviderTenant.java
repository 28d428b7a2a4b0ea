package dev.cairn.auth.browser;

import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.provider.Discovery;
import dev.cairn.auth.provider.Provider;
import dev.cairn.auth.provider.ProviderSettings;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.identity.ServiceCredential;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.oidc.common.runtime.config.OidcClientCommonConfig.Credentials.Secret.Method;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Sets quarkus-oidc up from Cairn's settings and the discovery document, when someone first signs in. */
@Singleton
public final class ProviderTenant implements TenantConfigResolver {
    static final String CALLBACK = "/v1/auth/callback";

    private static final int CLOCK_SKEW_SECONDS = 30;

    private final Provider provider;
    private final ProviderSettings settings;
    private final PublicUrl publicUrl;
    private final ServiceCredential credential;
    private final Map<Discovery, OidcTenantConfig> tenants = new ConcurrentHashMap<>();

    ProviderTenant(Provider provider, ProviderSettings settings, PublicUrl publicUrl, ServiceCredential credential) {
        this.provider = provider;
        this.settings = settings;
        this.publicUrl = publicUrl;
        this.credential = credential;
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext request, OidcRequestContext<OidcTenantConfig> context) {
        return request.normalizedPath().equals(CALLBACK) && provider.isConfigured()
                ? context.runBlocking(() -> tenants.computeIfAbsent(provider.discover(), this::tenant))
                : Uni.createFrom().nullItem();
    }

    private OidcTenantConfig tenant(Discovery discovery) {
        // Derived, so that the replica to which the browser comes back can read what another one wrote.
        String cookieSecret = Secrets.base64url(Secrets.derive(credential.secret(), "provider cookies"));
        OidcTenantConfigBuilder tenant = OidcTenantConfig.authServerUrl(discovery.issuer())
                .tenantId(Hashes.sha256(discovery.toString()).substring(0, 8))
                .applicationType(ApplicationType.WEB_APP)
                .discoveryEnabled(false)
                .authorizationPath(discovery.authorizationEndpoint())
                .tokenPath(discovery.tokenEndpoint())
                .jwksPath(discovery.jwksUri())
                .clientId(settings.clientId().orElseThrow())
                .connectionTimeout(Provider.TIMEOUT);
        Method sent = discovery.wantsSecretPosted() ? Method.POST : Method.BASIC;
        settings.clientSecret()
                .ifPresent(secret ->
                        tenant.credentials().clientSecret(secret, sent).end());
        Optional.ofNullable(discovery.userInfoEndpoint()).ifPresent(tenant::userInfoPath);
        tenant.jwks().resolveEarly(false).end();
        tenant.token()
                .issuer(discovery.issuer())
                .subjectRequired()
                .lifespanGrace(CLOCK_SKEW_SECONDS)
                .end();
        tenant.tokenStateManager().encryptionSecret(cookieSecret).end();
        return tenant.authentication()
                .redirectPath(publicUrl.at(CALLBACK))
                .removeRedirectParameters(false)
                .scopes(discovery.scopesOf(settings.scopes()))
                .pkceRequired()
                .nonceRequired()
                .userInfoRequired(discovery.userInfoEndpoint() != null)
                .stateSecret(cookieSecret)
                .stateCookieAge(Browser.TIME_TO_SIGN_IN)
                .cookiePath(CALLBACK)
                .cookieForceSecure(publicUrl.isSecure())
                .end()
                .build();
    }
}
