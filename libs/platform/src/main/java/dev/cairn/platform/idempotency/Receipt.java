package dev.cairn.platform.idempotency;

import dev.cairn.json.JsonText;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;

/** The first answer to a keyed request. Every service's first migration defines this table. */
public record Receipt(String key, String fingerprint, Instant created, JsonText answer) {
    public static final Table TABLE = Table.named("receipts").orderedBy("created");

    static final Repository<Receipt> REPOSITORY = new Repository<>(TABLE, Receipt.class, Receipt::key);
}
