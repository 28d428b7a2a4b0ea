package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordLinks;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.sharing.collections.CollectionReply;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that read. */
final class Queries {
    /** The arguments of any list. Each field declares those that apply to it. */
    record Asked(
            @Nullable JsonNode filter,
            @Nullable String where,
            @Nullable String text,
            @Nullable String collection,
            @Nullable String source,
            @Nullable String target,
            @Nullable List<String> sort,
            @Nullable Integer limit,
            @Nullable String cursor) {
        Paging paging() {
            return Paging.of(limit, cursor);
        }
    }

    record Named(String ref) {}

    record OfType(@Nullable String type) {}

    record Results(Page<?> page, Rows<?, ?> all) {}

    private static final Map<String, String> COLLECTION_ORDERS =
            Map.of("title", "title", "owner", "owner", "topic", "topic");
    private static final Map<String, String> LINK_ORDERS = Map.of("type", "type", "sourceId", "from", "targetId", "to");

    private final Catalogue catalogue;
    private final Search search;
    private final RecordIndex index;
    private final Filters filters;

    Queries(Catalogue catalogue, Search search, RecordIndex index, Filters filters) {
        this.catalogue = catalogue;
        this.search = search;
        this.index = index;
        this.filters = filters;
    }

    void wire(Api api, Wiring wiring) {
        wireTop(api, wiring);
        wireRecords(wiring);
        wireCollections(api, wiring);
        wiring.on("Link.sourceId", field -> field.parent(Edge.class).from());
        wiring.on("Link.targetId", field -> field.parent(Edge.class).to());
        wiring.on("Link.source", end(Edge::from));
        wiring.on("Link.target", end(Edge::to));
        for (String page : List.of("RecordPage", "CollectionPage", "LinkPage")) {
            wiring.on(
                    page + ".items", field -> field.parent(Results.class).page().items());
            wiring.on(
                    page + ".nextCursor",
                    field -> field.parent(Results.class).page().nextCursor());
            wiring.on(
                    page + ".count", field -> field.parent(Results.class).all().count());
        }
    }

    private void wireTop(Api api, Wiring wiring) {
        wiring.on("Query.record", field -> {
            CallerView view = catalogue.seenBy(field.caller());
            RecordReply record = shown(
                    field,
                    view.record(field.arguments(Named.class).ref(), Role.VIEWER).value());
            return RowBatch.start(view, record, List.of(record));
        });
        wiring.on("Query.collection", field -> {
            CallerView view = catalogue.seenBy(field.caller());
            var collection = CollectionReply.of(
                    view, view.collection(field.arguments(Named.class).ref(), Role.VIEWER));
            return RowBatch.start(view, collection, List.of(collection));
        });
        wiring.on("Query.records", page((field, view) -> records(api, field, view)));
        wiring.on("Query.collections", page(this::collections));
        wiring.on("Query.links", page((field, view) -> {
            Asked asked = field.arguments(Asked.class);
            return links(field, view, RecordLinks.between(view, asked.source(), asked.target()));
        }));
    }

    private void wireRecords(Wiring wiring) {
        wiring.on(
                "Record.collectionIds", field -> field.parent(RecordReply.class).collections());
        wiring.on("Record.collections", RowBatch.many(RecordReply.class, (field, view, records) -> {
            var found = collections(field, view)
                    .withIds(records.stream().flatMap(record -> record.collections().stream()), CollectionReply::id);
            return record -> present(found, record.collections().stream());
        }));
        wiring.on("Record.links", RowBatch.many(RecordReply.class, (field, view, records) -> {
            String type = field.arguments(OfType.class).type();
            return record -> record.links().stream()
                    .filter(link -> type == null || link.type().equals(type))
                    .map(link -> edge(record.id(), link))
                    .toList();
        }));
        wiring.on("Record.backlinks", RowBatch.many(RecordReply.class, (field, view, records) -> {
            var found = links(field, view, Filter.EVERYTHING)
                    .firstOfEach(
                            records.stream().map(RecordReply::id),
                            limit(field),
                            Value.Path.of("to")::isOneOf,
                            link -> List.of(link.to()));
            return record -> found.getOrDefault(record.id(), List.of());
        }));
    }

    private void wireCollections(Api api, Wiring wiring) {
        wiring.on(
                "Collection.parentId",
                field -> field.parent(CollectionReply.class).parent());
        wiring.on("Collection.parent", RowBatch.one(CollectionReply.class, (field, view, children) -> {
            var found =
                    collections(field, view).withIds(children.stream().flatMap(Queries::parentOf), CollectionReply::id);
            return child -> present(found, parentOf(child));
        }));
        wiring.on("Collection.children", RowBatch.many(CollectionReply.class, (field, view, parents) -> {
            var found = collections(field, view)
                    .firstOfEach(
                            parents.stream().map(CollectionReply::id),
                            limit(field),
                            Value.Path.of("parent")::isOneOf,
                            child -> parentOf(child).toList());
            return parent -> found.getOrDefault(parent.id(), List.of());
        }));
        wiring.on("Collection.records", RowBatch.many(CollectionReply.class, (field, view, parents) -> {
            var found = records(api, field, view)
                    .firstOfEach(
                            parents.stream().map(CollectionReply::id),
                            limit(field),
                            ItemFilters::recordIn,
                            RecordReply::collections);
            return parent -> found.getOrDefault(parent.id(), List.of());
        }));
    }

    /** Of any schema, in a typed API too. */
    private Wiring.Fetcher end(Function<Edge, String> end) {
        return RowBatch.one(Edge.class, (field, view, links) -> {
            var found = records(Api.PLAIN, field, view).withIds(links.stream().map(end), RecordReply::id);
            return link -> present(found, Stream.of(end.apply(link)));
        });
    }

    private Wiring.Fetcher page(BiFunction<Field, CallerView, Rows<?, ?>> wanted) {
        return field -> {
            Rows<?, ?> rows = wanted.apply(field, catalogue.seenBy(field.caller()));
            Page<?> page = rows.page(field.arguments(Asked.class).paging());
            return RowBatch.start(rows.view(), new Results(page, rows), page.items());
        };
    }

    private Rows<DataRecord, RecordReply> records(Api api, Field field, CallerView view) {
        Asked asked = field.arguments(Asked.class);
        SearchRequest request = new SearchRequest(
                asked.where(),
                asked.text(),
                asked.collection(),
                api.schema(),
                null,
                asked.sort(),
                null,
                null,
                null,
                null,
                null);
        return new Rows<>(
                index::find,
                index::count,
                view,
                Filter.and(search.matching(view, request), filters.compile(asked.filter(), api.records())),
                List.of(search.order(request)),
                records -> records.stream().map(record -> shown(field, record)).toList());
    }

    private Rows<DataCollection, CollectionReply> collections(Field field, CallerView view) {
        Asked asked = field.arguments(Asked.class);
        return Rows.inStore(
                DataCollection.ALL,
                view,
                Filter.and(view.visibleCollections(), filters.compile(asked.filter(), Api.COLLECTIONS)),
                order(requireNonNullElse(asked.sort(), List.of("title")), COLLECTION_ORDERS),
                collections -> {
                    field.budget().spend(collections.size());
                    return CollectionReply.ofAll(view, collections);
                });
    }

    private Rows<Edge, Edge> links(Field field, CallerView view, Filter ends) {
        Asked asked = field.arguments(Asked.class);
        return Rows.inStore(
                Edge.ALL,
                view,
                Filter.and(ends, filters.compile(asked.filter(), Api.LINKS)),
                order(requireNonNullElse(asked.sort(), List.of()), LINK_ORDERS),
                links -> {
                    field.budget().spend(links.size());
                    return links;
                });
    }

    static Edge edge(String source, Link link) {
        return new Edge(link.id(), link.type(), source, link.target(), null);
    }

    private static RecordReply shown(Field field, DataRecord record) {
        field.budget().spend(Budget.costOf(record.md()) + record.links().size());
        return RecordReply.of(record);
    }

    private static int limit(Field field) {
        return field.arguments(Asked.class).paging().limit();
    }

    private static Stream<String> parentOf(CollectionReply collection) {
        return Stream.ofNullable(collection.parent());
    }

    private static <R> List<R> present(Map<String, R> found, Stream<String> ids) {
        return ids.map(found::get).filter(Objects::nonNull).toList();
    }

    private static List<Sort> order(List<String> asked, Map<String, String> storedNames) {
        return asked.stream()
                .distinct()
                .map(text -> {
                    String stored = storedNames.get(text.replaceFirst("^[+-]", ""));
                    if (stored == null) {
                        throw ErrorCode.MALFORMED.because(
                                "This list sorts by %s, not by '%s'.", new TreeSet<>(storedNames.keySet()), text);
                    }
                    return text.startsWith("-") ? Sort.descending(stored) : Sort.ascending(stored);
                })
                .toList();
    }
}
