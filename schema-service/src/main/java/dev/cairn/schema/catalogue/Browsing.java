package dev.cairn.schema.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Viewing and searching. */
@Singleton
public final class Browsing {
    /**
     * What to look for.
     *
     * @param name part of a name
     * @param text words in the name or description
     * @param sort a field, with {@code -} before it for descending order
     */
    public record Search(
            @Nullable String name,
            @Nullable String text,
            @Nullable String owner,
            @Nullable String sort) {}

    private static final List<String> SORTABLE = List.of("name", "owner", "created", "updated");

    private final Store store;
    private final Catalogue catalogue;

    public Browsing(Store store, Catalogue catalogue) {
        this.store = store;
        this.catalogue = catalogue;
    }

    public SchemaView view(Caller caller, SchemaVersion version, boolean resolve) {
        List<String> usedBy = Tables.VERSIONS
                .scan(store, Filter.and(SchemaVersion.using(version.id()), SchemaVersion.visibleTo(caller)))
                .map(Stored::key)
                .toList();
        return SchemaView.of(version, catalogue.definitionOf(version), usedBy, resolve ? referencedBy(version) : null);
    }

    public Page<SchemaView> search(Caller caller, Search search, Paging paging) {
        List<Filter> conditions = new ArrayList<>(List.of(SchemaVersion.visibleTo(caller)));
        if (search.name() != null) {
            String literal = Filter.Like.literally(search.name().toLowerCase(Locale.ROOT));
            conditions.add(new Filter.Like(Value.Path.of("name"), "%" + literal + "%"));
        }
        if (search.owner() != null) {
            conditions.add(Value.Path.of("owner").is(search.owner()));
        }
        if (search.text() != null) {
            Stream.of(search.text().split("\\s+"))
                    .filter(word -> !word.isEmpty())
                    .map(Filter.Phrase::new)
                    .forEach(conditions::add);
        }
        return list(paging.over(new Filter.And(conditions), order(requireNonNullElse(search.sort(), "name"))));
    }

    /** Oldest first. */
    public Page<SchemaView> versions(Caller caller, String name, Paging paging) {
        Filter visible = Filter.and(Value.Path.of("name").is(SchemaId.name(name)), SchemaVersion.visibleTo(caller));
        Page<SchemaView> page = list(paging.over(visible, Sort.ascending("version")));
        if (page.items().isEmpty() && paging.cursor() == null) {
            throw Catalogue.unknown(name);
        }
        return page;
    }

    private Page<SchemaView> list(Query query) {
        return Tables.VERSIONS.find(store, query).map(found -> SchemaView.summary(found.value()));
    }

    private static Sort[] order(String sort) {
        boolean descending = sort.startsWith("-");
        String field = descending ? sort.substring(1) : sort;
        if (!SORTABLE.contains(field)) {
            throw ErrorCode.MALFORMED.because(
                    "Schemas sort by one of %s, with '-' before it for descending order.", String.join(", ", SORTABLE));
        }
        return Stream.of(field, "version")
                .map(key -> descending ? Sort.descending(key) : Sort.ascending(key))
                .toArray(Sort[]::new);
    }

    /** Whoever may read a schema may read what it refers to: the life cycle keeps private schemas out of public ones. */
    private Map<String, SchemaView> referencedBy(SchemaVersion version) {
        Map<String, SchemaView> found = new TreeMap<>();
        Deque<SchemaId> waiting = new ArrayDeque<>(version.content().uses());
        while (!waiting.isEmpty()) {
            SchemaId id = waiting.removeFirst();
            if (!found.containsKey(id.toString())) {
                SchemaVersion used = catalogue
                        .find(id)
                        .orElseThrow(() -> Catalogue.unknown(version.id().toString()))
                        .value();
                found.put(id.toString(), SchemaView.of(used, catalogue.definitionOf(used), null, null));
                waiting.addAll(used.content().uses());
            }
        }
        return found;
    }
}
