package dev.cairn.data.records.index;

import static java.util.stream.Collectors.toMap;

import dev.cairn.data.model.Change;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Guard;
import dev.cairn.index.Hit;
import dev.cairn.store.Store;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an operator can do about the index, and the pruning of the log. */
@Singleton
public final class IndexCare {
    private static final int MAX_EXAMPLES = 100;
    private static final int RECHECKED_AT_A_TIME = 1000;

    /**
     * The outcome of comparing one replica's index with the store.
     *
     * @param wrong how many records it lacked, had at another revision or should not have had
     * @param examples the ids of some of those
     */
    public record IndexVerification(long checked, long wrong, List<String> examples) {}

    private final Store store;
    private final RecordIndex index;
    private final IndexSettings settings;
    private final Clock clock;

    public IndexCare(Store store, RecordIndex index, IndexSettings settings, Clock clock) {
        this.store = store;
        this.index = index;
        this.settings = settings;
        this.clock = clock;
    }

    /** On every replica, as each next reads the log. */
    public void rebuild() {
        store.atomically(Guard.INDEX::change);
    }

    /** Reads every checksum and every record. If any record is wrong, the index is built again. */
    public IndexVerification verify() {
        IndexVerification outcome = index.using(current -> current.audit(entries -> new Comparison().of(entries)));
        if (outcome.wrong() > 0) {
            rebuild();
        }
        return outcome;
    }

    @Scheduled(every = "10m", delayed = "2m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void pruneLog() {
        Change.ALL.deleteMatching(
                store, Value.Path.of("at").isBefore(clock.instant().minus(settings.changesKeptFor())));
    }

    /** Walks the index and the store side by side, in key order. */
    private final class Comparison {
        private final List<String> differing = new ArrayList<>();
        private final List<String> examples = new ArrayList<>();
        private long wrong;

        IndexVerification of(Iterator<Hit> indexed) {
            long checked = 0;
            Hit next = next(indexed);
            for (Iterator<Hit> stored = stored(Filter.EVERYTHING).iterator(); stored.hasNext(); checked++) {
                Hit record = stored.next();
                for (; next != null && next.key().compareTo(record.key()) < 0; next = next(indexed)) {
                    differs(next.key());
                }
                if (!record.equals(next)) {
                    differs(record.key());
                }
                next = next != null && next.key().equals(record.key()) ? next(indexed) : next;
            }
            for (; next != null; next = next(indexed)) {
                differs(next.key());
            }
            recheck();
            return new IndexVerification(checked, wrong, examples);
        }

        private void differs(String key) {
            differing.add(key);
            if (differing.size() == RECHECKED_AT_A_TIME) {
                recheck();
            }
        }

        /** Others write meanwhile, so a difference counts only if it is still there while the record stands still. */
        private void recheck() {
            Filter these = Filter.keyIn(differing);
            Map<String, Long> before = revisions(stored(these));
            Map<String, Long> indexed = revisions(Page.all(cursor ->
                    index.hits(Query.where(these).limitedTo(RECHECKED_AT_A_TIME).after(cursor))));
            Map<String, Long> after = revisions(stored(these));
            for (String key : differing) {
                if (Objects.equals(before.get(key), after.get(key))
                        && !Objects.equals(before.get(key), indexed.get(key))
                        && wrong++ < MAX_EXAMPLES) {
                    examples.add(key);
                }
            }
            differing.clear();
        }
    }

    private Stream<Hit> stored(Filter which) {
        Query query = Query.where(which).limitedTo(RECHECKED_AT_A_TIME);
        return Page.all(cursor -> store.find(DataRecord.ALL.table(), query.after(cursor))
                .map(document -> new Hit(document.key(), document.revision())));
    }

    private static Map<String, Long> revisions(Stream<Hit> records) {
        return records.collect(toMap(Hit::key, Hit::revision));
    }

    private static @Nullable Hit next(Iterator<Hit> hits) {
        return hits.hasNext() ? hits.next() : null;
    }
}
