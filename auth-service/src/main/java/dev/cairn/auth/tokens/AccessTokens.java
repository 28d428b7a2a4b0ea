package dev.cairn.auth.tokens;

import dev.cairn.auth.Lifetimes;
import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.platform.identity.AccessToken;
import dev.cairn.platform.identity.Scope;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.build.Jwt;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jose4j.jwk.PublicJsonWebKey;

/** Cairn's own short-lived JWTs, in the shape of RFC 9068. */
@Singleton
public final class AccessTokens {
    private final SigningKeys keys;
    private final PublicUrl publicUrl;
    private final Lifetimes lifetimes;
    private final Clock clock;

    public AccessTokens(SigningKeys keys, PublicUrl publicUrl, Lifetimes lifetimes, Clock clock) {
        this.keys = keys;
        this.publicUrl = publicUrl;
        this.lifetimes = lifetimes;
        this.clock = clock;
    }

    public String issue(String user, String session, Client client, Scope scope) {
        PublicJsonWebKey key = keys.current();
        Instant now = clock.instant();
        return Jwt.issuer(publicUrl.issuer())
                .audience(AccessToken.AUDIENCE)
                .subject(user)
                .issuedAt(now)
                .expiresAt(now.plus(lifetimes.accessToken()))
                .claim(AccessToken.SESSION_CLAIM, session)
                .claim("client_id", client.id())
                .claim("scope", Scopes.spell(scope))
                .jws()
                .algorithm(SignatureAlgorithm.ES256)
                .keyId(key.getKeyId())
                .header("typ", AccessToken.TYPE)
                .sign(key.getPrivateKey());
    }

    public Optional<AccessToken> verify(String token) {
        return AccessToken.verify(token, keys.publicKeys(), publicUrl.issuer(), clock.instant());
    }
}
