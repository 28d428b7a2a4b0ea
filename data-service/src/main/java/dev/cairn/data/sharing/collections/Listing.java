package dev.cairn.data.sharing.collections;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Trashed;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pages through collections and then records, as one list. */
@Singleton
public final class Listing {
    private static final String AMONG_COLLECTIONS = "c.";
    private static final String AMONG_RECORDS = "r.";

    /** Enough of a record or collection to show in a list. */
    public record Entry(
            String id,
            Kind kind,
            String title,
            @Nullable String alias,
            String owner,
            Instant updated,
            @Nullable String schema,
            @Nullable Long size,
            boolean locked,
            @Nullable Trashed trashed) {

        static Entry of(Item item) {
            DataRecord record = item instanceof DataRecord it ? it : null;
            return new Entry(
                    item.id(),
                    item.kind(),
                    item.title(),
                    item.alias(),
                    item.owner().id(),
                    item.updated(),
                    record == null ? null : record.schema(),
                    record == null ? null : record.size(),
                    item.locked(),
                    item.trashed());
        }
    }

    private final RecordIndex index;

    public Listing(RecordIndex index) {
        this.index = index;
    }

    /** Collections by title, then records newest first. */
    public Page<Entry> of(DocumentReader in, Filter collections, Filter records, Paging paging) {
        String cursor = requireNonNullElse(paging.cursor(), AMONG_COLLECTIONS);
        if (!cursor.startsWith(AMONG_COLLECTIONS) && !cursor.startsWith(AMONG_RECORDS)) {
            throw ErrorCode.MALFORMED.because("The cursor is not one that this list gave.");
        }
        Paging within = Paging.of(paging.limit(), cursor.substring(AMONG_RECORDS.length()));
        if (cursor.startsWith(AMONG_RECORDS)) {
            return records(records, within, List.of());
        }
        Page<Entry> first = DataCollection.ALL
                .find(in, within.over(collections, Sort.ascending("title")))
                .map(found -> Entry.of(found.value()));
        int room = paging.limit() - first.items().size();
        if (first.nextCursor() != null) {
            return new Page<>(first.items(), AMONG_COLLECTIONS + first.nextCursor());
        } else if (room == 0) {
            return new Page<>(first.items(), index.count(records) > 0 ? AMONG_RECORDS : null);
        }
        return records(records, Paging.of(room, null), first.items());
    }

    private Page<Entry> records(Filter records, Paging paging, List<Entry> before) {
        Page<Entry> page =
                index.find(paging.over(records, Sort.descending("created"))).map(found -> Entry.of(found.value()));
        return new Page<>(
                Stream.concat(before.stream(), page.items().stream()).toList(),
                page.nextCursor() == null ? null : AMONG_RECORDS + page.nextCursor());
    }
}
