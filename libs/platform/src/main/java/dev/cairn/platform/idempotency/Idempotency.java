package dev.cairn.platform.idempotency;

import static java.util.stream.Collectors.toSet;

import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request's claim to an {@code Idempotency-Key}. Keys are each user's own. */
public final class Idempotency {
    /** For a request with no key: the work is simply done. */
    public static final Idempotency UNKEYED = new Idempotency(null, "");

    private static final int MAX_KEY_LENGTH = 255;

    private final @Nullable String key;
    private final String fingerprint;

    private Idempotency(@Nullable String key, String fingerprint) {
        this.key = key;
        this.fingerprint = fingerprint;
    }

    public static Idempotency of(Caller caller, @Nullable String key, String operation, Object request) {
        if (key == null || key.isEmpty()) {
            return UNKEYED;
        }
        if (key.length() > MAX_KEY_LENGTH) {
            throw ErrorCode.MALFORMED.because("An Idempotency-Key has at most %d characters.", MAX_KEY_LENGTH);
        }
        return new Idempotency(
                Hashes.sha256(caller.name() + " " + key), Hashes.sha256(Json.bytes(List.of(operation, request))));
    }

    /** Lets a request that has slow steps before its transaction skip them on a repeat. */
    public <T> Optional<T> earlierAnswer(DocumentReader in, Class<T> type) {
        if (key == null) {
            return Optional.empty();
        }
        return Receipt.REPOSITORY.get(in, key).map(Stored::value).map(receipt -> {
            if (!receipt.fingerprint().equals(fingerprint)) {
                throw ErrorCode.CONFLICT.because(
                        "This Idempotency-Key was used for a different request. Use a new key for each request.");
            }
            return receipt.answer().as(type);
        });
    }

    /** Does the work inside the transaction and keeps its answer there, unless that has been done before. */
    public <T> T run(Documents transaction, Class<T> type, Supplier<T> work) {
        return earlierAnswer(transaction, type).orElseGet(() -> {
            T answer = work.get();
            keep(transaction, Map.of(this, answer));
            return answer;
        });
    }

    /** Of requests that share a transaction, those with no key, or the first with one that has no receipt yet. */
    public static Set<Idempotency> firstUses(DocumentReader in, List<Idempotency> requests) {
        List<String> keys = requests.stream()
                .flatMap(request -> Stream.ofNullable(request.key))
                .toList();
        Set<String> used = new HashSet<>(Receipt.REPOSITORY.getAll(in, keys).keySet());
        return requests.stream()
                .filter(request -> request.key == null || used.add(request.key))
                .collect(toSet());
    }

    /** Keeps the answers of those that have a key, in the transaction that did their work. */
    public static void keep(Documents transaction, Map<Idempotency, ?> answers) {
        List<Receipt> receipts = new ArrayList<>();
        answers.forEach((request, answer) -> {
            if (request.key != null) {
                receipts.add(new Receipt(request.key, request.fingerprint, Instant.now(), JsonText.of(answer)));
            }
        });
        Receipt.REPOSITORY.insertAll(transaction, receipts);
    }
}
