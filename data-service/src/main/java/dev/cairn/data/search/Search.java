package dev.cairn.data.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.lineage.LinkWalk;
import dev.cairn.data.search.where.Provenance;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.index.FieldPath;
import dev.cairn.index.Hit;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers searches. */
@Singleton
public final class Search {
    private static final int MAX_SORT_FIELDS = 8;
    private static final int MAX_FACETS = 20;
    private static final int FACET_VALUES = 100;
    private static final int MAX_TAGS = 64;

    /** Shared by all the provenance conditions of one search. */
    private static final int MAX_LINKS_FOLLOWED = 200_000;

    private final Catalogue catalogue;
    private final RecordIndex index;
    private final WhereLanguage language;
    private final Limits limits;

    public Search(Catalogue catalogue, RecordIndex index, WhereLanguage language, Limits limits) {
        this.catalogue = catalogue;
        this.index = index;
        this.language = language;
        this.limits = limits;
    }

    public SearchReply run(Caller caller, SearchRequest request) {
        record Answer(Page<Hit> hits, @Nullable Long count, Map<String, List<Facet>> facets) {}
        CallerView view = catalogue.seenBy(caller);
        Filter filter = matching(view, request);
        Map<String, FieldPath> facetPaths = facetPaths(request);
        Query query = Paging.of(request.limit(), request.cursor()).over(filter, order(request));
        Answer answer = index.search(filter, matches -> {
            // The count and the facets come first: they confirm every match, which the page then need not.
            Long count = Boolean.TRUE.equals(request.count()) ? matches.count() : null;
            Map<String, List<Facet>> facets = new LinkedHashMap<>();
            facetPaths.forEach((name, path) -> facets.put(name, matches.facet(path, "", FACET_VALUES)));
            return new Answer(matches.page(query.order(), query.limit(), query.cursor()), count, facets);
        });
        Page<RecordReply> page =
                index.read(view.documents(), answer.hits(), filter).map(found -> RecordReply.of(found.value()));
        return new SearchReply(
                page.items(),
                page.nextCursor(),
                answer.count(),
                request.facets() == null ? null : answer.facets(),
                Boolean.TRUE.equals(request.highlight()) ? new Highlights(filter).in(page.items()) : null);
    }

    /** The live records that match, among those that the caller may see. */
    public Filter matching(Caller caller, SearchRequest request) {
        return matching(catalogue.seenBy(caller), request);
    }

    /** A refusal points at the part of the request that the path is from. */
    FieldPath field(String path, String pointer) {
        return reading(pointer, () -> language.field(path));
    }

    public Filter matching(CallerView view, SearchRequest request) {
        List<Filter> parts = new ArrayList<>(List.of(view.visibleRecords()));
        String where = request.where();
        if (where != null && !where.isBlank()) {
            parts.add(reading(
                    "/where",
                    () -> language.condition(
                            where, provenanceFor(view), () -> view.rights().records(Role.READER))));
        }
        if (request.hasText()) {
            parts.add(TextQuery.parse(
                    requireNonNull(request.text()), view.rights().records(Role.READER)));
        }
        if (request.collection() != null) {
            parts.add(view.tree().recordsWithin(view.collection(request.collection(), Role.VIEWER)));
        }
        if (request.schema() != null) {
            parts.add(ItemFilters.schemaIs(request.schema()));
        }
        atMost(MAX_TAGS, request.tags(), "/tags")
                .forEach(tag -> parts.add(Path.of("tags").holdsOneOf(List.of(tag))));
        return new Filter.And(parts);
    }

    /** Refuses a request that could not be run, without running it. */
    void check(CallerView view, SearchRequest request) {
        Paging.of(request.limit(), null).over(matching(view, request), order(request));
        facetPaths(request);
    }

    public Sort[] order(SearchRequest request) {
        List<String> fields = atMost(MAX_SORT_FIELDS, request.sort(), "/sort");
        if (fields.isEmpty()) {
            return new Sort[] {request.hasText() ? new Sort.ByRelevance() : Sort.descending("created")};
        }
        return IntStream.range(0, fields.size())
                .mapToObj(i -> reading("/sort/" + i, () -> criterion(fields.get(i))))
                .toArray(Sort[]::new);
    }

    private Sort criterion(String text) {
        String field = text.replaceFirst("^[+-]", "");
        return field.equals("relevance")
                ? new Sort.ByRelevance()
                : new Sort.ByField(language.path(field), text.startsWith("-"));
    }

    private Map<String, FieldPath> facetPaths(SearchRequest request) {
        Map<String, FieldPath> paths = new LinkedHashMap<>();
        List<String> names = atMost(MAX_FACETS, request.facets(), "/facets");
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            paths.put(name, field(name, "/facets/" + i));
        }
        return paths;
    }

    private Provenance provenanceFor(CallerView view) {
        Deadline deadline = Deadline.after(limits.searchTime());
        AtomicInteger budget = new AtomicInteger(MAX_LINKS_FOLLOWED);
        return (ref, direction, types) -> {
            LinkWalk walk = new LinkWalk(view.record(ref, Role.VIEWER).value(), direction, Integer.MAX_VALUE, types);
            deadline.check();
            LinkWalk.Result found = walk.take(view, Math.max(budget.get(), 1));
            if (found.truncated() || budget.addAndGet(-found.edges().size()) < 0) {
                throw ErrorCode.TOO_COSTLY.because(
                        "More than %,d links lead on from '%s'. Start from a closer record.", MAX_LINKS_FOLLOWED, ref);
            }
            return found.edges().stream().map(walk::far).collect(toSet());
        };
    }

    private static List<String> atMost(int most, @Nullable List<String> values, String pointer) {
        if (values != null && values.size() > most) {
            throw ErrorCode.TOO_LARGE
                    .because("%s takes at most %d entries.", pointer.substring(1), most)
                    .at(pointer);
        }
        return requireNonNullElse(values, List.of());
    }

    private static <T> T reading(String pointer, Supplier<T> read) {
        try {
            return read.get();
        } catch (Refusal refusal) {
            throw refusal.at(pointer);
        }
    }
}
