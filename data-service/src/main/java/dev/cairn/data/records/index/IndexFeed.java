package dev.cairn.data.records.index;

import dev.cairn.data.model.Change;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Lane;
import dev.cairn.data.model.LogPosition;
import dev.cairn.index.SearchIndex;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Brings one open index in line with the store. It is used by one thread, and is of no use after it has thrown. */
final class IndexFeed {
    private static final int RECORDS_AT_A_TIME = 1000;
    private static final int CHANGES_AT_A_TIME = 200;

    /** A round holds a transaction open. A longer backlog takes several. */
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(10);

    private final Store store;
    private final SearchIndex index;
    private LogPosition position;

    /** Whether the index holds exactly the records that the store held at {@link #position}. */
    private boolean exact;

    /** The log does not lead from the index's position to the store's. */
    static final class Lost extends RuntimeException {
        private static final long serialVersionUID = 1;

        Lost(String why) {
            super(why, null, false, false);
        }
    }

    private IndexFeed(Store store, SearchIndex index, LogPosition position, boolean exact) {
        this.store = store;
        this.index = index;
        this.position = position;
        this.exact = exact;
    }

    static IndexFeed resuming(Store store, SearchIndex index, JsonText position) {
        return new IndexFeed(store, index, position.as(LogPosition.class), true);
    }

    /** Reads every record. What is written meanwhile is after the position, and the next round reads it again. */
    static IndexFeed filling(Store store, SearchIndex index, IntConsumer progress) {
        LogPosition start = LogPosition.end(store);
        read(store, Filter.EVERYTHING, documents -> {
            index.apply(documents, List.of());
            progress.accept(documents.size());
        });
        return new IndexFeed(store, index, start, false);
    }

    LogPosition position() {
        return position;
    }

    /** Only then may it be published or committed: otherwise it could show part of a batch. */
    boolean isExact() {
        return exact;
    }

    /** Applies what has been written since the position, from one snapshot of the store. Throws {@link Lost}. */
    void advance() {
        record Reached(LogPosition position, boolean isEnd) {}
        Reached reached = store.transaction(snapshot -> {
            LogPosition end = LogPosition.end(snapshot);
            LogPosition applied = new LogPosition(applyUpTo(end, snapshot), position.rebuilds());
            return new Reached(applied, applied.equals(end));
        });
        position = reached.position();
        exact = reached.isEnd();
    }

    private List<Lane> applyUpTo(LogPosition end, DocumentReader snapshot) {
        if (end.rebuilds() != position.rebuilds()) {
            throw new Lost("an admin has asked for that, or the store has been restored");
        }
        Deadline deadline = Deadline.after(LONGEST_ROUND);
        List<Lane> lanes = new ArrayList<>(position.lanes());
        for (List<String> keys = nextKeys(lanes, end);
                !keys.isEmpty() && !deadline.hasPassed();
                keys = nextKeys(lanes, end)) {
            Map<String, Stored<Change>> changes = Change.ALL.getAll(snapshot, keys);
            Set<String> ids = new HashSet<>();
            for (int i = 0; i < keys.size() && ids.size() < RECORDS_AT_A_TIME; i++) {
                Change change = Optional.ofNullable(changes.get(keys.get(i)))
                        .orElseThrow(() -> new Lost("the changes that it has yet to read have been pruned"))
                        .value();
                int lane = Lane.NAMES.indexOf(change.lane());
                requireSamePast(lanes.get(lane).mark().equals(change.previous()));
                lanes.set(lane, change.result());
                ids.addAll(change.records());
            }
            apply(ids, snapshot);
        }
        return lanes;
    }

    private static List<String> nextKeys(List<Lane> lanes, LogPosition end) {
        List<String> keys = new ArrayList<>();
        for (int i = 0; i < lanes.size(); i++) {
            Lane have = lanes.get(i);
            Lane want = end.lanes().get(i);
            requireSamePast(have.changes() < want.changes() || have.equals(want));
            for (long number = have.changes() + 1;
                    number <= want.changes() && keys.size() < CHANGES_AT_A_TIME;
                    number++) {
                keys.add(Change.key(have.name(), number));
            }
        }
        return keys;
    }

    private void apply(Set<String> ids, DocumentReader snapshot) {
        exact = false;
        Set<String> gone = new HashSet<>(ids);
        read(snapshot, Filter.keyIn(ids), documents -> {
            index.apply(documents, List.of());
            documents.forEach(document -> gone.remove(document.key()));
        });
        index.apply(List.of(), gone);
    }

    /** In pages, which bound the bytes as well as the records. */
    private static void read(DocumentReader in, Filter which, Consumer<List<Document>> reader) {
        Query query = Query.where(which).limitedTo(2 * RECORDS_AT_A_TIME);
        String cursor = null;
        do {
            Page<Document> page = in.find(DataRecord.ALL.table(), query.after(cursor));
            IndexedRecords.read(in, page.items(), reader);
            cursor = page.nextCursor();
        } while (cursor != null);
    }

    private static void requireSamePast(boolean same) {
        if (!same) {
            throw new Lost("it was made from another store, or from a later state of this one");
        }
    }
}
