package dev.cairn.data.search;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Subject;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.platform.Ids;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.http.Revisioned;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saved queries. One runs with the rights of whoever runs it; only its owner changes it. */
@Singleton
public final class SavedQueries {
    public record QueryFields(
            String title,
            @Nullable String description,
            SearchRequest query,
            @Nullable List<String> sharedWith) {}

    public record QueryReply(
            String id,
            long revision,
            String owner,
            String title,
            @Nullable String description,
            SearchRequest query,
            List<String> sharedWith,
            Instant created)
            implements Revisioned {

        static QueryReply of(Stored<SavedQuery> stored) {
            SavedQuery saved = stored.value();
            return new QueryReply(
                    saved.id(),
                    stored.revision(),
                    saved.owner(),
                    saved.title(),
                    saved.description(),
                    saved.query(),
                    saved.sharedWith().stream().map(Subject::text).toList(),
                    saved.created());
        }
    }

    private final Catalogue catalogue;
    private final Search search;
    private final Subjects subjects;
    private final Limits limits;
    private final Clock clock;

    public SavedQueries(Catalogue catalogue, Search search, Subjects subjects, Limits limits, Clock clock) {
        this.catalogue = catalogue;
        this.search = search;
        this.subjects = subjects;
        this.limits = limits;
        this.clock = clock;
    }

    public QueryReply create(Caller caller, QueryFields fields, Idempotency idempotency) {
        SavedQuery blank =
                new SavedQuery(Ids.next("s"), caller.name(), "", null, fields.query(), List.of(), clock.instant());
        SavedQuery saved = filled(catalogue.seenBy(caller), blank, fields);
        return catalogue.transaction(
                caller,
                view -> idempotency.run(
                        view.transaction(),
                        QueryReply.class,
                        () -> QueryReply.of(SavedQuery.ALL.insert(view.transaction(), saved))));
    }

    public Page<QueryReply> list(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        return SavedQuery.ALL
                .find(view.documents(), paging.over(visible(view), Sort.ascending("title")))
                .map(QueryReply::of);
    }

    public QueryReply get(Caller caller, String id) {
        return QueryReply.of(find(catalogue.seenBy(caller), id));
    }

    public SearchReply run(Caller caller, String id, @Nullable Integer limit, @Nullable String cursor) {
        return search.run(caller, get(caller, id).query().page(limit, cursor));
    }

    public QueryReply update(Caller caller, String id, Patch patch, Precondition precondition) {
        return catalogue.transaction(caller, view -> {
            Stored<SavedQuery> stored = owned(view, id, precondition);
            SavedQuery changed = filled(view, stored.value(), patch.edit(QueryReply.of(stored), QueryFields.class));
            return QueryReply.of(SavedQuery.ALL.replace(view.transaction(), stored, changed));
        });
    }

    public void delete(Caller caller, String id, Precondition precondition) {
        catalogue.transaction(caller, view -> {
            SavedQuery.ALL.delete(view.transaction(), owned(view, id, precondition));
            return id;
        });
    }

    private SavedQuery filled(CallerView view, SavedQuery saved, QueryFields fields) {
        Labels.of(fields.title(), fields.description(), null, null).checked(limits);
        search.check(view, fields.query());
        List<Subject> sharedWith =
                subjects.checked(view, requireNonNullElse(fields.sharedWith(), List.of()), saved.sharedWith());
        return new SavedQuery(
                saved.id(),
                saved.owner(),
                fields.title(),
                fields.description(),
                fields.query().page(null, null),
                sharedWith,
                saved.created());
    }

    private static Stored<SavedQuery> owned(CallerView view, String id, Precondition precondition) {
        Stored<SavedQuery> stored = find(view, id);
        if (!view.caller().admin()
                && !stored.value().owner().equals(view.caller().name())) {
            throw ErrorCode.FORBIDDEN.because("Only its owner may change a saved query. Save a copy instead.");
        }
        precondition.check(stored.revision());
        return stored;
    }

    private static Stored<SavedQuery> find(CallerView view, String id) {
        return SavedQuery.ALL
                .scan(
                        view.documents(),
                        Filter.and(
                                Filter.keyIn(List.of(id)), view.caller().admin() ? Filter.EVERYTHING : visible(view)))
                .findFirst()
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no saved query '%s' that you may see.", id));
    }

    private static Filter visible(CallerView view) {
        List<String> reaching =
                view.rights().subjects().stream().map(Subject::text).toList();
        return Filter.or(
                Path.of("owner").is(view.caller().name()), Path.of("sharedWith").holdsOneOf(reaching));
    }
}
