package dev.cairn.bench;

/** What is measured, in the order that it is reported. */
enum Figure {
    INGEST("Bulk ingest, until searchable", "records/s"),
    BATCH("A batch of 1,000, at the end of the load", "ms"),
    CREATE("Single create, 16 clients", "records/s"),
    READ("Read by id, 16 clients", "records/s"),
    EQUALITY("Equality search", "ms"),
    TEXT("Text search", "ms"),
    RANGE("Range search", "ms"),
    OWN_WRITE("A search straight after one's own write", "ms"),
    COUNTED("A quarter of the catalogue, with a count", "ms"),
    FACETS("Everything, with a count and five facets", "ms"),
    HISTOGRAM("A histogram of a quarter", "ms"),
    GROUPED("Grouped means of a quarter", "ms"),
    NEWEST("A quarter, newest first", "ms"),
    SORTED("A quarter, sorted by metadata", "ms"),
    DEEP("A page deep in that search", "ms"),
    RELEVANCE("A common word in a quarter, by relevance", "ms"),
    OLD("Newest 50 among the oldest tenth", "ms"),
    NARROW("Newest 50 for a user who may read 0.1%", "ms"),
    LINEAGE("Lineage of 1,000 nodes", "ms"),
    BYTES("Disk per record, with indexes", "bytes"),
    REBUILD("Rebuilding the index", "s");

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
