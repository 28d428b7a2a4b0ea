package dev.cairn.data;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.data.access.Organisation;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.catalogue.Kind;
import dev.cairn.data.catalogue.Link;
import dev.cairn.data.catalogue.Role;
import dev.cairn.data.catalogue.WriteBarrier;
import dev.cairn.data.collections.CollectionEditor;
import dev.cairn.data.collections.CollectionFields;
import dev.cairn.data.collections.CollectionReply;
import dev.cairn.data.collections.Contents;
import dev.cairn.data.collections.Rearrangements;
import dev.cairn.data.collections.Topics;
import dev.cairn.data.evolution.Impact;
import dev.cairn.data.evolution.SchemaMigration;
import dev.cairn.data.lineage.Lineages;
import dev.cairn.data.links.LinkTypes;
import dev.cairn.data.links.NewLink;
import dev.cairn.data.notes.Notes;
import dev.cairn.data.patches.Patch;
import dev.cairn.data.quotas.QuotaSettings;
import dev.cairn.data.quotas.Quotas;
import dev.cairn.data.records.Batches;
import dev.cairn.data.records.History;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.RecordLinks;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.Records;
import dev.cairn.data.schemas.Claims;
import dev.cairn.data.search.Completions;
import dev.cairn.data.search.SavedQueries;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.SearchReply;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.sharing.AccessReports;
import dev.cairn.data.sharing.Grants;
import dev.cairn.data.sharing.Locks;
import dev.cairn.data.sharing.Transfers;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskRunner;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.data.teams.Groups;
import dev.cairn.data.teams.Projects;
import dev.cairn.data.trash.Purge;
import dev.cairn.data.trash.Settling;
import dev.cairn.data.trash.Trash;
import dev.cairn.data.where.WhereLanguage;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.Paging;
import dev.cairn.platform.Precondition;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Once;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Store;
import dev.cairn.store.TestStores;
import dev.cairn.store.migration.Migrations;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    public final Organisation organisation;
    public final RecordWriter writer;
    public final Quotas quotas;
    public final Records records;
    public final Batches batches;
    public final History history;
    public final RecordLinks links;
    public final LinkTypes linkTypes;
    public final Lineages lineages;
    public final CollectionEditor collections;
    public final Contents contents;
    public final Topics topics;
    public final Grants grants;
    public final AccessReports reports;
    public final Locks locks;
    public final Transfers transfers;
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
    public final TaskRunner runner;

    /** Two labs on one store are two replicas. Whatever is in the trash has expired. */
    public Lab(Store store) {
        this.store = store;
        Migrations.apply(store, DataLayout.MIGRATIONS);
        WriteBarrier barrier = new WriteBarrier(store);
        Claims claims = new Claims(store, schemas, barrier);
        Subjects subjects = new Subjects(name -> Optional.of(Caller.standIn(name, false)));
        Proposals proposals = new Proposals(LIMITS);
        Purge purge = new Purge();
        organisation = new Organisation(store, clock);
        tasks = new Tasks(store, clock);
        quotas = new Quotas(organisation, subjects, defaults(QuotaSettings.class));
        writer = new RecordWriter(organisation, barrier, claims, clock);
        Rearrangements rearrangements = new Rearrangements(organisation, barrier);
        Settling settling = new Settling(writer, barrier, organisation, purge, tasks, claims);
        records = new Records(organisation, writer, proposals, schemas);
        batches = new Batches(writer, proposals, LIMITS);
        history = new History(organisation, writer);
        links = new RecordLinks(organisation, writer);
        linkTypes = new LinkTypes(organisation, LIMITS);
        lineages = new Lineages(organisation, LIMITS);
        collections = new CollectionEditor(organisation, rearrangements, claims, LIMITS, clock);
        contents = new Contents(organisation, writer, proposals);
        topics = new Topics(organisation);
        grants = new Grants(organisation, subjects);
        reports = new AccessReports(organisation, subjects);
        locks = new Locks(organisation, writer, barrier, clock);
        transfers = new Transfers(organisation, writer, rearrangements, settling, subjects, quotas);
        trash = new Trash(organisation, writer, settling, purge, () -> Duration.ZERO, clock);
        projects = new Projects(organisation, subjects, locks, LIMITS, clock);
        groups = new Groups(organisation, subjects, LIMITS, clock);
        notes = new Notes(organisation, LIMITS, clock);
        search = new Search(organisation, new WhereLanguage(LIMITS), LIMITS);
        completions = new Completions(organisation, search);
        queries = new SavedQueries(organisation, search, subjects, LIMITS, clock);
        impact = new Impact(organisation, schemas, tasks);
        migration = new SchemaMigration(writer, claims, search, tasks);
        runner = new TaskRunner(store, clock, List.of(settling, impact, migration));
    }

    /** Tests share it, each with users of its own, unless they publish. */
    public static synchronized Lab shared() {
        if (shared == null) {
            shared = fresh();
        }
        return shared;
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
        return records.create(user, named(name, fields).as(RecordFields.class), Once.UNKEYED)
                .id();
    }

    public String collection(Caller user, String name, String... fields) {
        return collections
                .create(user, named(name, fields).as(CollectionFields.class), Once.UNKEYED)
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
            batches.create(user, batch, Once.UNKEYED).results().forEach(result -> ids.add(result.id()));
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
        return links.add(user, from, new NewLink(null, type, to), Precondition.NONE, Once.UNKEYED);
    }

    public void share(Caller owner, String id, Caller with, Role role) {
        grants.grant(owner, Kind.RECORD.owns(id) ? Kind.RECORD : Kind.COLLECTION, id, "user:" + with.name(), role);
    }

    /** Makes a project and gives its name. */
    public String project(Caller owner) {
        return projects.create(owner, new Projects.NewProject(newName(), null, null), Once.UNKEYED)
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
