package dev.cairn.auth.tokens;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Ids;
import java.time.Instant;
import java.util.Optional;
import javax.crypto.SecretKey;
import org.jose4j.jwe.ContentEncryptionAlgorithmIdentifiers;
import org.jose4j.jwe.JsonWebEncryption;
import org.jose4j.jwe.KeyManagementAlgorithmIdentifiers;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey.OutputControlLevel;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/**
 * One key pair as stored.
 *
 * @param sealedKey the private JWK inside a JWE, so that a copy of the store is not enough to sign tokens
 */
record SigningKey(String id, JsonText publicKey, String sealedKey, Instant signsFrom) {
    static SigningKey generate(SecretKey seal, Instant signsFrom) {
        try {
            PublicJsonWebKey pair = EcJwkGenerator.generateJwk(EllipticCurves.P256);
            pair.setKeyId(Ids.next("sk"));
            pair.setUse("sig");
            pair.setAlgorithm(AlgorithmIdentifiers.ECDSA_USING_P256_CURVE_AND_SHA256);
            JsonWebEncryption envelope = new JsonWebEncryption();
            envelope.setAlgorithmHeaderValue(KeyManagementAlgorithmIdentifiers.DIRECT);
            envelope.setEncryptionMethodHeaderParameter(ContentEncryptionAlgorithmIdentifiers.AES_256_GCM);
            envelope.setKey(seal);
            envelope.setPayload(pair.toJson(OutputControlLevel.INCLUDE_PRIVATE));
            JsonText publicKey = JsonText.of(pair.toParams(OutputControlLevel.PUBLIC_ONLY));
            return new SigningKey(pair.getKeyId(), publicKey, envelope.getCompactSerialization(), signsFrom);
        } catch (JoseException e) {
            throw new IllegalStateException("Cannot make a signing key", e);
        }
    }

    /** Empty if it was sealed under another service secret. */
    Optional<PublicJsonWebKey> unseal(SecretKey seal) {
        try {
            JsonWebEncryption envelope = new JsonWebEncryption();
            envelope.setCompactSerialization(sealedKey);
            envelope.setKey(seal);
            return Optional.of(PublicJsonWebKey.Factory.newPublicJwk(envelope.getPayload()));
        } catch (JoseException e) {
            return Optional.empty();
        }
    }
}
