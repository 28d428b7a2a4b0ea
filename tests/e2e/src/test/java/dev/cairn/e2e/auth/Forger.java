package dev.cairn.e2e.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWEObject;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.DirectDecrypter;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.open.Stores;
import java.io.IOException;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.List;

/** Signs changed copies of a token with the installation's own key, so that the change is all that is wrong with them. */
record Forger(SignedJWT genuine, ECKey key) {
    static Forger of(Cairn cairn, String accessToken) throws IOException, ParseException, JOSEException {
        SignedJWT genuine = SignedJWT.parse(accessToken);
        try (Store store = Stores.open(cairn.storeUrl(), "auth")) {
            JsonNode ring = store.get(Table.named("signing_keys"), List.of("ring"))
                    .get("ring")
                    .body()
                    .as(JsonNode.class);
            JWEObject sealed = JWEObject.parse(ring.path("keys")
                    .valueStream()
                    .filter(key ->
                            key.path("id").asText().equals(genuine.getHeader().getKeyID()))
                    .findFirst()
                    .orElseThrow()
                    .path("sealedKey")
                    .asText());
            sealed.decrypt(
                    new DirectDecrypter(Hashing.hmacSha256(cairn.serviceSecret().getBytes(UTF_8))
                            .hashString("signing keys", UTF_8)
                            .asBytes()));
            return new Forger(genuine, ECKey.parse(sealed.getPayload().toString()));
        }
    }

    String withClaim(String name, Object value) throws ParseException, JOSEException {
        return sign(
                genuine.getHeader(),
                new JWTClaimsSet.Builder(genuine.getJWTClaimsSet())
                        .claim(name, value)
                        .build());
    }

    String withType(JOSEObjectType type) throws ParseException, JOSEException {
        return sign(new JWSHeader.Builder(genuine.getHeader()).type(type).build(), genuine.getJWTClaimsSet());
    }

    String expired() throws ParseException, JOSEException {
        return withClaim("exp", Date.from(Instant.now().minusSeconds(1)));
    }

    private String sign(JWSHeader header, JWTClaimsSet claims) throws JOSEException {
        SignedJWT token = new SignedJWT(header, claims);
        token.sign(new ECDSASigner(key));
        return token.serialize();
    }
}
