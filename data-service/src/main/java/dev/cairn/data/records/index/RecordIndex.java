package dev.cairn.data.records.index;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.LogPosition;
import dev.cairn.index.Hit;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.IndexFailure;
import dev.cairn.index.Matches;
import dev.cairn.index.SearchIndex;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Searches records. An answer has every write that returned before the call, on any replica. If the index cannot have
 * them in time, the search is refused as unavailable. Not for use inside a transaction, which it would hold up.
 */
public final class RecordIndex implements AutoCloseable {
    /** Raise the version when a record's stored form changes what these fields mean. */
    public static final IndexDefinition DEFINITION = new IndexDefinition(
            DataRecord.ALL.table().name(),
            1,
            List.of(
                    "created",
                    "updated",
                    "title",
                    "alias",
                    "tags",
                    "owner",
                    "creator",
                    "schema",
                    "valid",
                    "size",
                    "collections",
                    "grants",
                    "locked",
                    "trashed",
                    "md",
                    IndexedRecords.FILES),
            List.of("created", "updated"),
            "md",
            List.of(
                    new IndexDefinition.Text("title", 64, 8),
                    new IndexDefinition.Text("alias", 64, 4),
                    new IndexDefinition.Text("tags", 16, 4),
                    new IndexDefinition.Text("description", 4, 60),
                    new IndexDefinition.Text("md", 1, 100),
                    new IndexDefinition.Text(IndexedRecords.FILE_NAMES, 0, 1)));

    /** Each holds a few bytes for every record of a segment. */
    private static final int SEARCHES_AT_ONCE = 8;

    private final Semaphore turns = new Semaphore(SEARCHES_AT_ONCE, true);
    private final Store store;
    private final Duration searchTime;
    private final IndexGate gate;
    private final IndexKeeper keeper;

    public RecordIndex(Store store, Supplier<SearchIndex> opener, Duration patience, Duration searchTime) {
        this.store = store;
        this.searchTime = searchTime;
        this.gate = new IndexGate(patience);
        this.keeper = new IndexKeeper(store, opener, gate);
        keeper.start();
    }

    /** All the questions are answered as of one moment, within one time limit. They may be asked again. */
    public <T> T search(Filter filter, Function<Matches, T> questions) {
        return using(index -> {
            takeTurn();
            try {
                return index.search(filter, Deadline.after(searchTime), questions);
            } finally {
                turns.release();
            }
        });
    }

    public long count(Filter filter) {
        return search(filter, Matches::count);
    }

    public Page<Hit> hits(Query query) {
        return search(query.filter(), matches -> matches.page(query.order(), query.limit(), query.cursor()));
    }

    public Page<Stored<DataRecord>> find(Query query) {
        return read(store, hits(query), query.filter());
    }

    /** The records as they are now. One that has changed since it was found is left out, unless it still matches. */
    public Page<Stored<DataRecord>> read(DocumentReader in, Page<Hit> hits, Filter filter) {
        Map<String, Stored<DataRecord>> records =
                DataRecord.ALL.getAll(in, hits.items().stream().map(Hit::key).toList());
        List<Stored<DataRecord>> found = new ArrayList<>();
        Evaluator test = null;
        for (Hit hit : hits.items()) {
            Stored<DataRecord> record = records.get(hit.key());
            if (record != null && record.revision() == hit.revision()) {
                found.add(record);
            } else if (record != null) {
                test = test != null ? test : new Evaluator(filter, DEFINITION.textFields(), Deadline.after(searchTime));
                if (test.matches(hit.key(), asIndexed(in, record))) {
                    found.add(record);
                }
            }
        }
        return new Page<>(found, hits.nextCursor());
    }

    /** For those who write faster than an index can follow. */
    public void waitWhileLagging() {
        gate.waitWhileLagging();
    }

    public IndexStatus status() {
        return gate.status();
    }

    @Override
    public void close() {
        keeper.close();
    }

    /** If the index fails or is withdrawn under the work, the work is done again on its successor. */
    <T> T using(Function<SearchIndex, T> work) {
        for (int attempt = 0; attempt < 3; attempt++) {
            IndexGate.Offer offer = gate.pass(LogPosition.end(store));
            try {
                T answer = work.apply(offer.index());
                if (!offer.withdrawn().get()) {
                    return answer;
                }
            } catch (IndexFailure failure) {
                gate.report(offer, failure);
            }
        }
        throw ErrorCode.UNAVAILABLE.because("The search index keeps failing, and its operator can see why.");
    }

    private static JsonNode asIndexed(DocumentReader in, Stored<DataRecord> record) {
        List<Document> indexed = new ArrayList<>();
        IndexedRecords.read(
                in,
                List.of(new Document(record.key(), record.revision(), JsonText.of(record.value()))),
                indexed::addAll);
        return indexed.get(0).body().tree();
    }

    private void takeTurn() {
        try {
            if (turns.tryAcquire(searchTime.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw ErrorCode.UNAVAILABLE.because("Too many searches are waiting. Try again shortly.");
    }
}
