package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps, of the matches that it is offered in any order, those that belong on one page. */
final class PageBuilder {
    private final Order order;
    private final int limit;
    private final @Nullable List<JsonNode> after;
    private final NavigableMap<List<JsonNode>, Document> kept;
    private long bytes;
    private boolean overflowed;

    PageBuilder(Order order, Query query) {
        if (query.limit() < 1) {
            throw new IllegalArgumentException("A page holds at least one document");
        }
        this.order = order;
        limit = query.limit();
        after = query.cursor() == null ? null : order.positionAt(query.cursor());
        kept = new TreeMap<>(order);
    }

    /** The position at which the page before this one ended, as an index stores it. */
    List<String> start() {
        return after == null ? List.of() : after.stream().map(JsonNode::asText).toList();
    }

    /** Says whether a match that comes later in the order could still change the page. */
    boolean offer(Document document, JsonNode fields) {
        List<JsonNode> position = order.positionOf(document.key(), fields);
        if ((after == null || order.compare(position, after) > 0) && kept.putIfAbsent(position, document) == null) {
            bytes += document.body().size();
            while (kept.size() > limit || bytes - lastSize() >= Page.MAX_BYTES) {
                bytes -= lastSize();
                kept.pollLastEntry();
                overflowed = true;
            }
        }
        return !overflowed;
    }

    Page<Document> page() {
        return new Page<>(List.copyOf(kept.values()), overflowed ? order.cursorAt(kept.lastKey()) : null);
    }

    private int lastSize() {
        return kept.lastEntry().getValue().body().size();
    }
}
