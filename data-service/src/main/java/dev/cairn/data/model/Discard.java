package dev.cairn.data.model;

import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;

/** A note that something is to be deleted. It commits with the change that leaves the thing unused. */
public record Discard(String id, Kind kind, Instant due) {
    public static final Repository<Discard> ALL =
            new Repository<>(Table.named("discards").orderedBy("due"), Discard.class, Discard::id);

    public enum Kind {
        BLOB,
        CONTENT,
        /** The files and uploads of a purged record. */
        RECORD
    }

    public static void content(Documents transaction, String id, Instant now) {
        ALL.insert(transaction, new Discard(id, Kind.CONTENT, now));
    }
}
