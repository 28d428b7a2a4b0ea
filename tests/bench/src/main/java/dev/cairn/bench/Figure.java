package dev.cairn.bench;

/** What is measured, in the order that it is reported. */
enum Figure {
    INGEST("Bulk ingest", "records/s"),
    BATCH("A batch of 1,000, at the end of the load", "ms"),
    CREATE("Single create, 16 clients", "records/s"),
    READ("Read by id, 16 clients", "records/s"),
    EQUALITY("Equality search", "ms"),
    TEXT("Text search", "ms"),
    RANGE("Range search", "ms"),
    NEWEST("Newest 50 of a broad search", "ms"),
    DEEP("A page deep in that search", "ms"),
    NARROW("Newest 50 for a user who may read 0.1%", "ms"),
    LINEAGE("Lineage of 1,000 nodes", "ms"),
    SORTED("The broad search, sorted by a metadata field", "ms"),
    OLD("Newest 50 among the oldest tenth of the records", "ms"),
    COUNTED("The broad search, with a count", "ms"),
    BYTES("Stored per record, with indexes", "bytes");

    private final String work;
    private final String unit;

    Figure(String work, String unit) {
        this.work = work;
        this.unit = unit;
    }

    String work() {
        return work;
    }

    String unit() {
        return unit;
    }
}
