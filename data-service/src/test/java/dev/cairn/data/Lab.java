package dev.cairn.data;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.access.quotas.QuotaSettings;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.bulk.Edits;
import dev.cairn.data.bulk.Impact;
import dev.cairn.data.bulk.Imports;
import dev.cairn.data.bulk.SchemaMigration;
import dev.cairn.data.bulk.Undo;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.Batches;
import dev.cairn.data.records.History;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.RecordLinks;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.Records;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.lineage.Lineages;
import dev.cairn.data.records.links.LinkTypes;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.records.schemas.Claims;
import dev.cairn.data.search.Completions;
import dev.cairn.data.search.SavedQueries;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.SearchReply;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.search.Statistics;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.data.sharing.AccessReports;
import dev.cairn.data.sharing.Grants;
import dev.cairn.data.sharing.Locks;
import dev.cairn.data.sharing.OwnershipTransfers;
import dev.cairn.data.sharing.collections.CollectionCascade;
import dev.cairn.data.sharing.collections.CollectionEditor;
import dev.cairn.data.sharing.collections.CollectionFields;
import dev.cairn.data.sharing.collections.CollectionItems;
import dev.cairn.data.sharing.collections.CollectionReply;
import dev.cairn.data.sharing.collections.Listing;
import dev.cairn.data.sharing.collections.Purge;
import dev.cairn.data.sharing.collections.Rearrangements;
import dev.cairn.data.sharing.collections.Topics;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.data.sharing.teams.Groups;
import dev.cairn.data.sharing.teams.Projects;
import dev.cairn.data.sharing.trash.Trash;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskRunner;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.index.lucene.LuceneIndex;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Store;
import dev.cairn.store.TestStores;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The service's rules on a real store. Every name is a user. Single quotes in JSON stand for double ones. */
public final class Lab {
    public static final Limits LIMITS = defaults(Limits.class);
    public static final Paging ALL = Paging.of(Paging.MAX_LIMIT, null);

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static Lab shared;

    private final Clock clock = Clock.tick(Clock.systemUTC(), Duration.ofNanos(1000));

    public final Store store;
    public final KeySchemas schemas = new KeySchemas();
    public final Path indexFolder;
    public final RecordIndex index;
    public final Claims claims;
    public final Statistics statistics;
    public final Catalogue catalogue;
    public final RecordWriter writer;
    public final Quotas quotas;
    public final Records records;
    public final Batches batches;
    public final History history;
    public final RecordLinks links;
    public final LinkTypes linkTypes;
    public final Lineages lineages;
    public final CollectionEditor collections;
    public final CollectionItems contents;
    public final Topics topics;
    public final Grants grants;
    public final AccessReports reports;
    public final Locks locks;
    public final OwnershipTransfers transfers;
    public final Trash trash;
    public final Projects projects;
    public final Groups groups;
    public final Notes notes;
    public final Search search;
    public final Completions completions;
    public final SavedQueries queries;
    public final Tasks tasks;
    public final Impact impact;
    public final SchemaMigration migration;
    public final Edits edits;
    public final Imports imports;
    public final Undo undo;
    public final TaskRunner runner;

    /** Two labs on one store are two replicas. Whatever is in the trash has expired. */
    public Lab(Store store) {
        this(store, newFolder());
    }

    public Lab(Store store, Path indexFolder) {
        this.store = store;
        DataLayout.LAYOUT.applyTo(store);
        this.indexFolder = indexFolder;
        index = new RecordIndex(
                store,
                () -> LuceneIndex.open(indexFolder, RecordIndex.DEFINITION),
                Duration.ofSeconds(30),
                LIMITS.searchTime());
        Listing listing = new Listing(index);
        WriteBarrier barrier = new WriteBarrier(store, clock);
        claims = new Claims(store, schemas, barrier, index);
        Subjects subjects = new Subjects(name -> Optional.of(Caller.standIn(name, false)));
        Proposals proposals = new Proposals(LIMITS);
        Purge purge = new Purge();
        catalogue = new Catalogue(store, clock);
        tasks = new Tasks(store, clock);
        quotas = new Quotas(catalogue, subjects, defaults(QuotaSettings.class));
        writer = new RecordWriter(catalogue, barrier, claims, clock);
        Rearrangements rearrangements = new Rearrangements(catalogue, barrier);
        CollectionCascade cascade = new CollectionCascade(writer, barrier, catalogue, purge, tasks, claims);
        records = new Records(catalogue, writer, proposals, schemas);
        batches = new Batches(writer, index, proposals, LIMITS);
        history = new History(catalogue, writer);
        links = new RecordLinks(catalogue, writer);
        linkTypes = new LinkTypes(catalogue, LIMITS);
        lineages = new Lineages(catalogue, LIMITS);
        collections = new CollectionEditor(catalogue, rearrangements, claims, LIMITS, clock);
        contents = new CollectionItems(catalogue, listing, writer, proposals);
        topics = new Topics(catalogue);
        grants = new Grants(catalogue, writer, subjects);
        reports = new AccessReports(catalogue, listing, subjects);
        locks = new Locks(catalogue, writer, barrier, clock);
        transfers = new OwnershipTransfers(catalogue, writer, rearrangements, cascade, subjects, quotas);
        trash = new Trash(catalogue, listing, index, writer, cascade, purge, () -> Duration.ZERO, clock);
        projects = new Projects(catalogue, subjects, locks, LIMITS, clock);
        groups = new Groups(catalogue, subjects, LIMITS, clock);
        notes = new Notes(catalogue, writer, LIMITS, clock);
        search = new Search(catalogue, index, new WhereLanguage(LIMITS), LIMITS);
        completions = new Completions(index, search);
        statistics = new Statistics(index, search);
        queries = new SavedQueries(catalogue, search, subjects, LIMITS, clock);
        impact = new Impact(catalogue, index, schemas, tasks);
        migration = new SchemaMigration(writer, catalogue, index, search, tasks);
        edits = new Edits(writer, proposals, catalogue, index, search, new WhereLanguage(LIMITS), tasks, LIMITS);
        imports = new Imports(writer, proposals, batches, catalogue, index, tasks, LIMITS);
        undo = new Undo(writer, proposals, catalogue, barrier, index, tasks);
        runner = new TaskRunner(store, clock, List.of(cascade, impact, migration, edits, undo));
    }

    /** Tests share it, each with users of its own, unless they publish. */
    public static synchronized Lab shared() {
        if (shared == null) {
            shared = fresh();
        }
        return shared;
    }

    private static Path newFolder() {
        return Path.of("target", "indexes", UUID.randomUUID().toString());
    }

    public static Lab fresh() {
        return new Lab(TestStores.fresh());
    }

    public static <T> T defaults(Class<T> settings) {
        return new SmallRyeConfigBuilder().withMapping(settings).build().getConfigMapping(settings);
    }

    public static String newName() {
        return "n" + NAMES.incrementAndGet();
    }

    public static Caller newUser() {
        return Caller.standIn(newName(), false);
    }

    public static JsonText json(String text) {
        return JsonText.parse(text.replace('\'', '"'));
    }

    public static Patch merge(String text) {
        return new Patch.Merge(json(text));
    }

    public static AbstractThrowableAssert<?, ?> assertRefused(ErrorCode code, ThrowingCallable call) {
        return assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal ->
                                assertThat(refusal.code()).as(refusal.detail()).isEqualTo(code));
    }

    /** Starts the steps together, and tells which of them were not refused. */
    public static List<Boolean> race(int runners, java.util.function.IntConsumer step) {
        CompletableFuture<Void> start = new CompletableFuture<>();
        List<CompletableFuture<Boolean>> results = IntStream.range(0, runners)
                .mapToObj(i -> start.thenApplyAsync(
                        unused -> succeeds(() -> step.accept(i)), task -> new Thread(task).start()))
                .toList();
        start.complete(null);
        return results.stream().map(CompletableFuture::join).toList();
    }

    public static boolean succeeds(Runnable step) {
        try {
            step.run();
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }

    /** Its alias and title are the name; the other fields are JSON members. */
    public String record(Caller user, String name, String... fields) {
        return records.create(user, named(name, fields).as(RecordFields.class), Idempotency.UNKEYED)
                .id();
    }

    public String collection(Caller user, String name, String... fields) {
        return collections
                .create(user, named(name, fields).as(CollectionFields.class), Idempotency.UNKEYED)
                .id();
    }

    public static JsonText named(String name, String... fields) {
        return json(Stream.concat(Stream.of("'title':'" + name + "','alias':'" + name + "'"), Stream.of(fields))
                .collect(joining(",", "{", "}")));
    }

    public List<String> createAll(Caller user, List<JsonText> items) {
        List<String> ids = new ArrayList<>();
        for (int from = 0; from < items.size(); from += LIMITS.batchRecords()) {
            Batches.Batch batch =
                    new Batches.Batch(items.subList(from, Math.min(items.size(), from + LIMITS.batchRecords())), true);
            batches.create(user, batch, Idempotency.UNKEYED).results().forEach(result -> ids.add(result.id()));
        }
        return ids;
    }

    public RecordReply read(Caller user, String ref) {
        return records.get(user, ref, null);
    }

    public RecordReply patch(Caller user, String ref, String changes) {
        return records.update(user, ref, merge(changes), Precondition.NONE);
    }

    public CollectionReply patchCollection(Caller user, String ref, String changes) {
        return collections.update(user, ref, merge(changes), Precondition.NONE);
    }

    public Link link(Caller user, String from, String type, String to) {
        return links.add(user, from, new NewLink(null, type, to), Precondition.NONE, Idempotency.UNKEYED);
    }

    public void share(Caller owner, String id, Caller with, Role role) {
        grants.grant(owner, Kind.RECORD.owns(id) ? Kind.RECORD : Kind.COLLECTION, id, "user:" + with.name(), role);
    }

    /** Makes a project and gives its name. */
    public String project(Caller owner) {
        return projects.create(owner, new Projects.NewProject(newName(), null, null), Idempotency.UNKEYED)
                .name();
    }

    public List<RecordReply> findAll(Caller user, SearchRequest request) {
        List<RecordReply> found = new ArrayList<>();
        String cursor = null;
        do {
            SearchReply page = search.run(user, request.page(Paging.MAX_LIMIT, cursor));
            found.addAll(page.items());
            cursor = page.nextCursor();
        } while (cursor != null);
        return found;
    }

    public List<String> titles(Caller user, String where) {
        return findAll(user, SearchRequest.within(where, null, null)).stream()
                .map(RecordReply::title)
                .toList();
    }

    public TaskReply finish(Caller user, TaskReply task) {
        runner.runWaiting();
        TaskReply finished = tasks.get(user, task.id());
        assertThat(finished.state()).as("%s", finished).isEqualTo(Task.State.DONE);
        return finished;
    }
}
