package dev.cairn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.Question;
import dev.cairn.bench.Scans.Scan;
import java.util.List;

/** What Cairn and Tiled can both do. Records come back as their metadata. */
interface Catalogue {
    int PAGE = 50;

    String name();

    /** Stores the records from one run number up to another, and reports how fast that goes. */
    void ingest(int from, int to, Report.Column figures);

    /** Stores one record where the searches do not look. */
    void create(int run);

    boolean mayRead(Scan scan);

    JsonNode read(int run);

    /** The first page of matches. */
    List<JsonNode> search(Question question);

    /** Of the records, and all that is kept to find them. */
    long storedBytes();
}
