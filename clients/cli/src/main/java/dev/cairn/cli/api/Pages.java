package dev.cairn.cli.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Follows {@code nextCursor}, holding one page at a time. */
public final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {
    private static final int MAX_PAGE = 1000;

    private final Source source;
    private long wanted;
    private Iterator<JsonNode> items = Collections.emptyIterator();
    private @Nullable String cursor;
    private boolean more = true;

    /** Fetches one {@code {items, nextCursor}}; the cursor is null for the first. */
    public interface Source {
        JsonNode page(@Nullable String cursor, int size);
    }

    private Pages(long limit, Source source) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.wanted = limit;
        this.source = source;
    }

    public static Stream<JsonNode> items(long limit, Source source) {
        return StreamSupport.stream(new Pages(limit, source), false);
    }

    @Override
    public boolean tryAdvance(Consumer<? super JsonNode> action) {
        while (wanted > 0 && !items.hasNext() && more) {
            JsonNode page = source.page(cursor, (int) Math.min(wanted, MAX_PAGE));
            items = page.path("items").elements();
            cursor = page.path("nextCursor").textValue();
            more = cursor != null;
        }
        if (wanted <= 0 || !items.hasNext()) {
            return false;
        }
        wanted--;
        action.accept(items.next());
        return true;
    }
}
