package dev.cairn.data.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.json.JsonText;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The tags and metadata paths in use among the records that the caller may see. */
@Singleton
public final class Completions {
    private static final int TAGS_CONSIDERED = 20_000;
    private static final int RECORDS_EXAMINED = 5000;
    private static final int BYTES_EXAMINED = 32 << 20;
    private static final int MAX_PATHS = 5000;

    public record TagCount(String tag, long count) {}

    /** The count is of records, among those examined. */
    public record Field(String path, Set<String> types, long count) {}

    /** Not {@code complete} if there are more matches than the newest ones examined, or too many paths. */
    public record Fields(List<Field> items, int examined, boolean complete) {}

    private final Catalogue catalogue;
    private final Search search;

    public Completions(Catalogue catalogue, Search search) {
        this.catalogue = catalogue;
        this.search = search;
    }

    /** Commonest first. */
    public List<TagCount> tags(Caller caller, String prefix, int limit) {
        CallerView view = catalogue.seenBy(caller);
        Filter tagged = Filter.and(
                view.visibleRecords(),
                new Filter.Any(Path.of("tags"), Path.inElement().startsWith(prefix)));
        return view
                .documents()
                .facet(DataRecord.ALL.table(), tagged, Path.of("tags"), prefix.isEmpty() ? limit : TAGS_CONSIDERED)
                .stream()
                .map(facet -> new TagCount(facet.value().asText(), facet.count()))
                .filter(tag -> tag.tag().startsWith(prefix))
                .limit(limit)
                .toList();
    }

    public Fields fields(Caller caller, SearchRequest scope) {
        CallerView view = catalogue.seenBy(caller);
        Query newest = Query.where(search.matching(view, scope))
                .sortedBy(Sort.descending("created"))
                .limitedTo(Paging.MAX_LIMIT);
        Map<String, Field> fields = new TreeMap<>();
        int examined = 0;
        long bytes = 0;
        String cursor = null;
        do {
            Page<Stored<DataRecord>> page = DataRecord.ALL.find(view.documents(), newest.after(cursor));
            for (Stored<DataRecord> record : page.items()) {
                tally(record.value().md(), fields);
                bytes += record.value().md().size();
            }
            examined += page.items().size();
            cursor = page.nextCursor();
        } while (cursor != null && examined < RECORDS_EXAMINED && bytes < BYTES_EXAMINED);
        return new Fields(List.copyOf(fields.values()), examined, cursor == null && fields.size() < MAX_PATHS);
    }

    private static void tally(JsonText metadata, Map<String, Field> fields) {
        Map<String, Set<String>> types = new HashMap<>();
        descend("md", metadata.tree(), types);
        types.forEach((path, seen) -> {
            Field earlier = fields.get(path);
            if (earlier != null) {
                seen.addAll(earlier.types());
                fields.put(path, new Field(path, seen, earlier.count() + 1));
            } else if (fields.size() < MAX_PATHS) {
                fields.put(path, new Field(path, seen, 1));
            }
        });
    }

    private static void descend(String path, JsonNode container, Map<String, Set<String>> types) {
        if (container.isArray()) {
            container.forEach(element -> note(path + "[*]", element, types));
        }
        container
                .properties()
                .forEach(field -> note(path + WhereLanguage.step(field.getKey()), field.getValue(), types));
    }

    private static void note(String path, JsonNode value, Map<String, Set<String>> types) {
        if (types.size() < MAX_PATHS && path.length() <= 1000) {
            types.computeIfAbsent(path, unused -> new TreeSet<>())
                    .add(value.getNodeType().name().toLowerCase(Locale.ROOT));
            descend(path, value, types);
        }
    }
}
