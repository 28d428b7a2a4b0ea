package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is in a collection. A record can be in several collections of its owner, and is always in at least one. */
@Singleton
public final class CollectionItems {
    private static final int MAX_COLLECTIONS_PER_RECORD = 1000;

    private final Catalogue catalogue;
    private final Listing listing;
    private final RecordWriter writer;
    private final Proposals proposals;

    public CollectionItems(Catalogue catalogue, Listing listing, RecordWriter writer, Proposals proposals) {
        this.catalogue = catalogue;
        this.listing = listing;
        this.writer = writer;
        this.proposals = proposals;
    }

    /** With a kind, only items of that kind. */
    public Page<Listing.Entry> list(Caller caller, String ref, @Nullable Kind kind, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        String id = view.collection(ref, Role.VIEWER).id();
        return listing.of(
                view.documents(),
                kind == Kind.RECORD
                        ? Filter.NOTHING
                        : Filter.and(Value.Path.of("parent").is(id), view.visibleCollections()),
                kind == Kind.COLLECTION
                        ? Filter.NOTHING
                        : Filter.and(ItemFilters.recordIn(List.of(id)), view.visibleRecords()),
                paging);
    }

    /** Every collection that the caller may see, by title. */
    public Page<CollectionReply> allCollections(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        return DataCollection.ALL
                .find(view.documents(), paging.over(view.visibleCollections(), Sort.ascending("title")))
                .map(found -> CollectionReply.of(view, found.value()));
    }

    public RecordReply add(Caller caller, String ref, String recordRef) {
        return writer.write(caller, write -> {
            Stored<DataRecord> record = write.open(recordRef, Role.MANAGER, Precondition.NONE);
            String id = proposals.destination(write.view(), record.value(), ref).id();
            List<String> collections = new ArrayList<>(record.value().collections());
            if (collections.contains(id)) {
                return RecordReply.of(record.value());
            } else if (collections.size() >= MAX_COLLECTIONS_PER_RECORD) {
                throw ErrorCode.TOO_LARGE.because(
                        "A record is in at most %,d collections.", MAX_COLLECTIONS_PER_RECORD);
            }
            collections.add(id);
            return RecordReply.of(write.save(
                    Proposal.changing(record, write.next(record, Action.MOVED).collections(collections))));
        });
    }

    /** Taken out of its last collection, a record goes to the top of its space. */
    public void remove(Caller caller, String ref, String recordRef) {
        writer.write(caller, write -> {
            String id = write.view().collection(ref, Role.VIEWER).id();
            Stored<DataRecord> record = write.open(recordRef, Role.MANAGER, Precondition.NONE);
            List<String> collections = new ArrayList<>(record.value().collections());
            if (!collections.remove(id)) {
                throw ErrorCode.NOT_FOUND.because("The record '%s' is not in the collection '%s'.", recordRef, ref);
            }
            if (collections.isEmpty()) {
                collections.add(record.value().owner().rootId());
            }
            return write.save(
                    Proposal.changing(record, write.next(record, Action.MOVED).collections(collections)));
        });
    }
}
