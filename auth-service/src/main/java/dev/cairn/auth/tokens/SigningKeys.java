package dev.cairn.auth.tokens;

import dev.cairn.auth.Lifetimes;
import dev.cairn.auth.Secrets;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.jose4j.jwk.PublicJsonWebKey;

/**
 * The keys that all replicas sign with. A key is published before it signs and until its last token has expired, so a
 * rotation refuses no one.
 */
@Singleton
public final class SigningKeys {
    public static final Table TABLE = Table.named("signing_keys");

    /** Longer than any service keeps its copy of the public keys. */
    static final Duration NOTICE = Duration.ofSeconds(10);

    public record Rotation(String id, Instant signsFrom) {}

    /** All keys, oldest first, in one document: two replicas that both want a new key make one. */
    record Ring(List<SigningKey> keys) {}

    private static final String RING = "ring";
    private static final Repository<Ring> RINGS = new Repository<>(TABLE, Ring.class, ring -> RING);

    private final Store store;
    private final SecretKey seal;
    private final Lifetimes lifetimes;
    private final Clock clock;

    public SigningKeys(Store store, ServiceCredential credential, Lifetimes lifetimes, Clock clock) {
        this.store = store;
        this.seal = new SecretKeySpec(Secrets.derive(credential.secret(), "signing keys"), "AES");
        this.lifetimes = lifetimes;
        this.clock = clock;
    }

    /** A JSON Web Key Set. */
    public String publicKeys() {
        return Json.write(
                Map.of("keys", keys(store).stream().map(SigningKey::publicKey).toList()));
    }

    /** Drops spent keys, and adds one if none can sign or the newest has served its time. */
    public void maintain() {
        store.atomically(transaction -> {
            Instant now = clock.instant();
            List<SigningKey> stored = keys(transaction);
            List<SigningKey> keys = withoutSpent(stored, now);
            if (signer(keys, now).isEmpty()) {
                keys.add(SigningKey.generate(seal, now));
            } else if (keys.get(keys.size() - 1)
                    .signsFrom()
                    .plus(lifetimes.signingKey())
                    .isBefore(now)) {
                keys.add(SigningKey.generate(seal, now.plus(NOTICE)));
            }
            if (!keys.equals(stored)) {
                RINGS.put(transaction, new Ring(keys));
            }
        });
    }

    public Rotation rotate(Caller admin) {
        SigningKey next = SigningKey.generate(seal, clock.instant().plus(NOTICE));
        store.atomically(transaction -> RINGS.put(
                transaction,
                new Ring(Stream.concat(keys(transaction).stream(), Stream.of(next))
                        .toList())));
        AuditLog.write(admin.name(), "signing-key.rotated", Map.of("key", next.id()));
        return new Rotation(next.id(), next.signsFrom());
    }

    PublicJsonWebKey current() {
        return signer(keys(store), clock.instant())
                .orElseThrow(() -> ErrorCode.UNAVAILABLE.because(
                        "This replica can open no signing key. Give all replicas the same CAIRN_SERVICE_SECRET."));
    }

    private Optional<PublicJsonWebKey> signer(List<SigningKey> keys, Instant now) {
        return keys.stream()
                .filter(key -> !key.signsFrom().isAfter(now))
                .sorted(Comparator.comparing(SigningKey::signsFrom).reversed())
                .flatMap(key -> key.unseal(seal).stream())
                .findFirst();
    }

    private List<SigningKey> withoutSpent(List<SigningKey> keys, Instant now) {
        Instant oldestLiveToken = now.minus(lifetimes.accessToken()).minus(NOTICE);
        List<SigningKey> kept = new ArrayList<>(keys);
        while (kept.size() > 1 && kept.get(1).signsFrom().isBefore(oldestLiveToken)) {
            kept.remove(0);
        }
        return kept;
    }

    private static List<SigningKey> keys(Documents in) {
        return RINGS.get(in, RING).map(ring -> ring.value().keys()).orElse(List.of());
    }
}
