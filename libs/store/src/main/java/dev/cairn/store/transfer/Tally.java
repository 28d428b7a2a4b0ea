package dev.cairn.store.transfer;

import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Sha256;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;

/** Passes one table to a sink, counting and hashing it on the way. */
final class Tally {
    private final String service;
    private final Table table;
    private final Sink sink;
    private final MessageDigest digest = Sha256.start();
    private long documents;

    Tally(String service, Table table, Sink sink) {
        this.service = service;
        this.table = table;
        this.sink = sink;
        digest.update(Json.bytes(table));
        sink.begin(service, table);
    }

    void add(Document document) {
        digest.update(Json.bytes(
                List.of(document.key(), document.revision(), document.body().size())));
        digest.update(document.body().utf8());
        documents++;
        sink.add(document);
    }

    Summary end() {
        Summary summary =
                new Summary(service, table.name(), documents, HexFormat.of().formatHex(digest.digest()));
        sink.end(summary);
        return summary;
    }
}
