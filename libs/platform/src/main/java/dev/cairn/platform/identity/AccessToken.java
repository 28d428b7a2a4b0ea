package dev.cairn.platform.identity;

import java.time.Instant;
import java.util.Optional;
import org.jose4j.jwa.AlgorithmConstraints.ConstraintType;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.NumericDate;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.keys.resolvers.JwksVerificationKeyResolver;
import org.jose4j.lang.JoseException;

/** What a genuine access token says. Whether its session still stands is for the auth service to tell. */
public record AccessToken(String user, String session, Instant expiresAt) {
    /** RFC 9068's type, which no ID token has. */
    public static final String TYPE = "at+jwt";

    public static final String AUDIENCE = "cairn";
    public static final String SESSION_CLAIM = "sid";

    /** Tells a JWT from an API key, and no more. */
    public static boolean resembles(String token) {
        return token.indexOf('.') >= 0;
    }

    public static String issuerAt(String publicUrl) {
        return publicUrl.replaceFirst("/+$", "");
    }

    /** Empty unless the algorithm, signature, type, issuer, audience and expiry are all right. */
    public static Optional<AccessToken> verify(String token, String keySet, String issuer, Instant now) {
        try {
            JwtClaims claims = new JwtConsumerBuilder()
                    .setJwsAlgorithmConstraints(
                            ConstraintType.PERMIT, AlgorithmIdentifiers.ECDSA_USING_P256_CURVE_AND_SHA256)
                    .setVerificationKeyResolver(
                            new JwksVerificationKeyResolver(new JsonWebKeySet(keySet).getJsonWebKeys()))
                    .setExpectedType(true, TYPE)
                    .setExpectedIssuer(issuer)
                    .setExpectedAudience(AUDIENCE)
                    .setRequireSubject()
                    .setRequireExpirationTime()
                    .setEvaluationTime(NumericDate.fromMilliseconds(now.toEpochMilli()))
                    .build()
                    .processToClaims(token);
            String user = claims.getSubject();
            Instant expiresAt = Instant.ofEpochSecond(claims.getExpirationTime().getValue());
            return Optional.ofNullable(claims.getStringClaimValue(SESSION_CLAIM))
                    .map(session -> new AccessToken(user, session, expiresAt));
        } catch (InvalidJwtException | MalformedClaimException e) {
            return Optional.empty();
        } catch (JoseException e) {
            throw new IllegalStateException("The signing keys cannot be read", e);
        }
    }
}
