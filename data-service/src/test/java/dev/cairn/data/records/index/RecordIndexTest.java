package dev.cairn.data.records.index;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Change;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.Lane;
import dev.cairn.data.model.LogPosition;
import dev.cairn.data.records.Batches;
import dev.cairn.index.FieldPath;
import dev.cairn.index.Hit;
import dev.cairn.index.lucene.LuceneIndex;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Document;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.TestStores;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to the index or under it, a search is right or refused. */
class RecordIndexTest {
    private final Store store = TestStores.fresh();
    private final Caller ada = Lab.newUser();
    private Lab lab = new Lab(store);

    @AfterEach
    void stop() {
        lab.index.close();
    }

    @Test
    void aReplicaThatWasAwayReadsWhatItMissed() {
        lab.record(ada, "before");
        String gone = lab.record(ada, "gone");
        whileStopped(other -> {
            other.record(ada, "after");
            other.trash.deleteRecord(ada, gone, true, Precondition.NONE);
        });

        assertThat(lab.titles(ada, null)).containsExactly("after", "before");
    }

    @Test
    void aReplicaThatHasFallenBehindThePrunedLogStartsOver() {
        lab.record(ada, "before");
        whileStopped(other -> {
            other.record(ada, "after");
            Clock nextYear = Clock.offset(Clock.systemUTC(), Duration.ofDays(365));
            new IndexCare(store, other.index, Lab.defaults(IndexSettings.class), nextYear).pruneLog();
            assertThat(Change.ALL.count(store, Filter.EVERYTHING)).isZero();
        });

        assertThat(lab.titles(ada, null)).containsExactly("after", "before");
    }

    /** With many later writes, every lane has passed the index's position again, and only the marks differ. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void anOlderStoreUnderANewerIndexIsNoticed(int laterWrites) {
        lab.record(ada, "kept");
        Store backup = TestStores.fresh();
        for (Table table : store.tables()) {
            backup.define(table);
            backup.insert(
                    table,
                    store.find(table, Query.where(Filter.EVERYTHING).limitedTo(1000))
                            .items());
        }
        lab.record(ada, "lost");
        assertThat(lab.titles(ada, null)).containsExactly("lost", "kept");
        lab.index.close();
        for (int i = 0; i < laterWrites; i++) {
            appendToEveryLane(backup);
        }

        lab = new Lab(backup, lab.indexFolder);

        assertThat(lab.index.count(Filter.EVERYTHING)).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void filesThatAreDeletedOrOverwrittenUnderARunningIndexAreNoticed(boolean delete) throws IOException {
        lab.record(ada, "one");
        assertThat(lab.titles(ada, null)).containsExactly("one");

        try (Stream<Path> files = Files.list(lab.indexFolder)) {
            for (Path file : files.toList()) {
                try {
                    if (delete) {
                        Files.delete(file);
                    } else {
                        Files.write(file, new byte[(int) Files.size(file) + 1]);
                    }
                } catch (NoSuchFileException e) {
                    // The index is running, and has replaced it since.
                }
            }
        }

        assertThat(lab.titles(ada, null)).containsExactly("one");
        lab.record(ada, "two");
        assertThat(lab.titles(ada, null)).containsExactly("two", "one");
    }

    @Test
    void whileTheFolderCannotBeWrittenSearchesAreRefusedAndWritesGoOn(@TempDir Path temporary) throws IOException {
        Path blocked = Files.createFile(temporary.resolve("index"));
        try (RecordIndex index = new RecordIndex(
                store,
                () -> LuceneIndex.open(blocked, RecordIndex.DEFINITION),
                Duration.ofMillis(300),
                Duration.ofMinutes(1))) {
            lab.record(ada, "meanwhile");
            assertRefused(ErrorCode.UNAVAILABLE, () -> index.count(Filter.EVERYTHING))
                    .hasMessageNotContaining(temporary.toString());
            await().untilAsserted(() -> assertThat(index.status().cause()).contains(blocked.toString()));

            Files.delete(blocked);

            await().atMost(Duration.ofMinutes(1))
                    .ignoreException(Refusal.class)
                    .until(() -> index.count(Filter.EVERYTHING) == 1);
        }
    }

    @Test
    void verifyingFindsWhatChangedBehindTheLogAndHasEveryReplicaRebuild() {
        List<String> ids =
                Stream.of("a", "b", "c").map(name -> lab.record(ada, name)).toList();
        Lab other = new Lab(store);
        IndexCare care = new IndexCare(store, lab.index, Lab.defaults(IndexSettings.class), Clock.systemUTC());
        assertThat(care.verify()).isEqualTo(new IndexCare.IndexVerification(3, 0, List.of()));
        assertThat(other.index.count(Filter.EVERYTHING)).isEqualTo(3);
        Table records = DataRecord.ALL.table();
        Document last = store.get(records, ids).get(ids.get(2));

        store.delete(records, Map.of(ids.get(0), 1L));
        store.replace(records, List.of(new Document(last.key(), 2, last.body())));

        assertThat(care.verify().examples()).containsExactlyInAnyOrder(ids.get(0), ids.get(2));
        assertThat(care.verify().wrong()).isZero();
        assertThat(other.index.count(Filter.EVERYTHING)).isEqualTo(2);
        other.index.close();
    }

    @Test
    void aRecordThatStopsMatchingAfterItWasFoundIsLeftOut() {
        Stream.of("a", "b").forEach(name -> lab.record(ada, name, "'tags':['open']"));
        Filter open = Value.Path.of("tags").holdsOneOf(List.of("open"));
        Page<Hit> hits = lab.index.hits(Query.where(open));

        lab.patch(ada, "a", "{'tags':[]}");
        lab.patch(ada, "b", "{'title':'new'}");

        assertThat(lab.index.read(store, hits, open).items())
                .extracting(found -> found.value().title())
                .containsExactly("new");
    }

    @Test
    void aSearchNeverSeesPartOfABatch() {
        List<String> ids = lab.createAll(
                ada,
                IntStream.range(0, 30).mapToObj(i -> Lab.json("{'title':'0'}")).toList());
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> IntStream.range(1, 25)
                .forEach(round -> lab.batches.update(
                        ada,
                        new Batches.Batch(
                                ids.stream()
                                        .map(id -> Lab.json("{'id':'" + id + "','title':'" + round + "'}"))
                                        .toList(),
                                true),
                        Idempotency.UNKEYED)));
        do {
            assertThat(lab.index.<List<Facet>>search(
                            Filter.EVERYTHING, matches -> matches.facet(FieldPath.of("title"), "", 9)))
                    .extracting(Facet::count)
                    .containsExactly(30L);
        } while (!writer.isDone());
        writer.join();
    }

    private void whileStopped(Consumer<Lab> onAnotherReplica) {
        lab.titles(ada, null);
        lab.index.close();
        Lab other = new Lab(store);
        onAnotherReplica.accept(other);
        other.index.close();
        lab = new Lab(store, lab.indexFolder);
    }

    private static void appendToEveryLane(Store store) {
        Repository<Lane> lanes = new Repository<>(Guard.ALL.table(), Lane.class, Lane::name);
        store.atomically(transaction -> LogPosition.end(transaction).lanes().forEach(lane -> {
            Change change =
                    new Change(lane.name(), lane.changes() + 1, lane.mark(), Lab.newName(), Instant.EPOCH, List.of());
            Change.ALL.insert(transaction, change);
            lanes.put(transaction, change.result());
        }));
    }
}
