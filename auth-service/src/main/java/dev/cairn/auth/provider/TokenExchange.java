package dev.cairn.auth.provider;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.OAuthException;
import dev.cairn.auth.users.User;
import dev.cairn.json.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jose4j.http.Get;
import org.jose4j.jwa.AlgorithmConstraints.ConstraintType;
import org.jose4j.jwk.HttpsJwks;
import org.jose4j.jwt.NumericDate;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.HttpsJwksVerificationKeyResolver;

/** Finds the user behind one of the provider's own access tokens, for RFC 8693. */
@Singleton
public final class TokenExchange {
    private static final Pattern JWT = Pattern.compile("ey[\\w-]+\\.[\\w-]+\\.[\\w-]*");
    private static final String[] ALGORITHMS = {
        "RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"
    };
    private static final Set<String> ACCESS_TOKEN_KINDS = Set.of("bearer", "access", "access_token", "at+jwt", "jwt");
    private static final int CLOCK_SKEW_SECONDS = 30;

    private final Provider provider;
    private final ProviderSettings settings;
    private final Admission admission;
    private final Clock clock;
    private final Map<String, HttpsJwks> keysByAddress = new ConcurrentHashMap<>();

    public TokenExchange(Provider provider, ProviderSettings settings, Admission admission, Clock clock) {
        this.provider = provider;
        this.settings = settings;
        this.admission = admission;
        this.clock = clock;
    }

    public User holderOf(String token) {
        if (!provider.isConfigured()) {
            throw OAuthError.UNSUPPORTED_GRANT_TYPE.because(
                    "This Cairn has no identity provider whose tokens it could take.");
        }
        if (token.startsWith("cairn_")) {
            // Introspection would hand one of Cairn's own secrets to the provider.
            throw refused("is one of Cairn's own");
        }
        Discovery discovery = provider.discover();
        JsonNode claims = JWT.matcher(token).matches() ? verify(token, discovery) : introspect(token, discovery);
        if (!isAccessToken(claims)) {
            throw refused("is not an access token");
        }
        return admission.admit(discovery.issuer(), claims);
    }

    private JsonNode verify(String token, Discovery discovery) {
        try {
            return Json.parse(new JwtConsumerBuilder()
                    .setJwsAlgorithmConstraints(ConstraintType.PERMIT, ALGORITHMS)
                    .setVerificationKeyResolver(new HttpsJwksVerificationKeyResolver(
                            keysByAddress.computeIfAbsent(discovery.jwksUri(), TokenExchange::keysAt)))
                    .setExpectedIssuer(discovery.issuer())
                    .setExpectedAudience(audience())
                    .setRequireExpirationTime()
                    .setEvaluationTime(NumericDate.fromMilliseconds(clock.millis()))
                    .setAllowedClockSkewInSeconds(CLOCK_SKEW_SECONDS)
                    .build()
                    .processToClaims(token)
                    .toJson());
        } catch (InvalidJwtException e) {
            // Its own message quotes the token.
            if (Throwables.getRootCause(e) instanceof IOException network) {
                throw Provider.unavailable("key set", network.toString());
            }
            throw refused(faultOf(e));
        }
    }

    private String faultOf(InvalidJwtException failure) {
        if (failure.hasExpired()) {
            return "has expired";
        } else if (failure.hasErrorCode(ErrorCodes.ISSUER_INVALID)) {
            return "is from another issuer";
        } else if (failure.hasErrorCode(ErrorCodes.AUDIENCE_INVALID)
                || failure.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
            return "is not meant for the audience " + audience();
        }
        return "is not a complete token signed by the provider";
    }

    private JsonNode introspect(String token, Discovery discovery) {
        URI endpoint = settings.introspectionUrl()
                .or(() -> Optional.ofNullable(discovery.introspectionEndpoint()).map(URI::create))
                .orElseThrow(
                        () -> refused("is opaque, and the provider's discovery document has no introspection_endpoint."
                                + " The operator can set CAIRN_OIDC_INTROSPECTION_URL"));
        JsonNode claims = provider.introspect(endpoint, token);
        JsonNode audiences = claims.path("aud");
        if (!claims.path("active").booleanValue()) {
            throw refused("is not active at the provider");
        } else if (claims.has("exp")
                && claims.path("exp").asLong() + CLOCK_SKEW_SECONDS
                        < clock.instant().getEpochSecond()) {
            throw refused("has expired");
        } else if (!claims.path("iss").asText(discovery.issuer()).equals(discovery.issuer())) {
            throw refused("is from another issuer");
        } else if (Stream.concat(Stream.of(audiences), audiences.valueStream())
                .noneMatch(one -> audience().equals(one.textValue()))) {
            throw refused("is not meant for the audience " + audience());
        }
        return claims;
    }

    /** An ID token has the same signature and audience. No one claim marks it, so these are the marks in use. */
    private static boolean isAccessToken(JsonNode claims) {
        return !claims.has("at_hash")
                && !claims.has("c_hash")
                && Stream.of("typ", "token_use", "token_type")
                        .filter(claims::has)
                        .allMatch(mark -> ACCESS_TOKEN_KINDS.contains(
                                claims.path(mark).asText().toLowerCase(Locale.ROOT)));
    }

    private String audience() {
        return settings.audience().or(settings::clientId).orElseThrow();
    }

    private static HttpsJwks keysAt(String address) {
        Get get = new Get();
        get.setConnectTimeout((int) Provider.TIMEOUT.toMillis());
        get.setReadTimeout((int) Provider.TIMEOUT.toMillis());
        get.setRetries(0);
        HttpsJwks keys = new HttpsJwks(address);
        keys.setSimpleHttpGet(get);
        return keys;
    }

    /** RFC 8693 gives this code to every token that is not accepted. */
    private static OAuthException refused(String fault) {
        return OAuthError.INVALID_REQUEST.because("The subject_token " + fault + ".");
    }
}
