package dev.cairn.json.schema;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A definition and its resources, indexed by URI. Each bundle has its own URIs, so two stored schemas may both have a
 * {@code common.json}.
 */
public abstract class Bundle {
    private final Sources sources;
    private final IdentityHashMap<JsonNode, Place> places = new IdentityHashMap<>();
    private final Map<String, Place> byUri = new HashMap<>();
    private final Map<String, Place> documents = new HashMap<>();
    private final Set<Place> strays = new HashSet<>();
    private final Place root;

    protected Bundle(Sources sources) {
        this.sources = sources;
        root = indexDocument(null, sources.definition(), sources.dialect());
        sources.resources()
                .forEach((key, document) -> documents.put(key, indexDocument(key, document, root.scope().dialect)));
    }

    public Place root() {
        return root;
    }

    public Place documentOf(Place place) {
        return documents.getOrDefault(place.scope().resource, root);
    }

    boolean assertsFormat() {
        return sources.assertFormat();
    }

    public Optional<Place> indexed(JsonNode node) {
        return Optional.ofNullable(places.get(node));
    }

    /** Whether the object stands where no keyword expects a schema. */
    public boolean isStray(Place place) {
        return strays.contains(place);
    }

    /** The stored schema that a reference such as {@code equipment:0} names. */
    protected abstract Optional<Bundle> stored(String id);

    /** A document that can be referred to without being given. */
    protected Optional<Place> builtIn(String uri) {
        return Optional.empty();
    }

    /** Whether a validator acts on the keyword in that draft. */
    protected boolean knows(Draft draft, String keyword) {
        return true;
    }

    public Optional<Place> document(String uri) {
        return Optional.ofNullable(byUri.get(uri)).or(() -> builtIn(uri));
    }

    public Optional<Place> documentFor(Place from, String reference) {
        String written = Uris.withoutFragment(reference);
        if (written.isEmpty()) {
            return indexed(from.scope().root);
        }
        return stored(written)
                .map(Bundle::root)
                .or(() -> document(Uris.resolve(from.scope().uri, written)))
                // Some publishers write every reference from the top of their folder, wherever it stands.
                .or(() -> document(Uris.resolve("", written)));
    }

    public Optional<Place> resolve(Place from, String reference) {
        String fragment = Uris.fragment(reference);
        return documentFor(from, reference)
                .map(document -> fragment.isEmpty() || fragment.startsWith("/")
                        ? document.at(fragment)
                        : document.scope().anchors.get(fragment))
                .filter(target -> target.node().isObject() || target.node().isBoolean());
    }

    /** A custom meta-schema is of the draft that it is written in. */
    public Draft draftOf(String dialect) {
        return Draft.named(dialect)
                .or(() -> customMetaSchema(dialect)
                        .flatMap(meta -> Draft.named(meta.path("$schema").asText())))
                .orElse(Draft.V2020);
    }

    public Optional<JsonNode> customMetaSchema(String dialect) {
        String uri = Uris.withoutFragment(dialect);
        return Optional.ofNullable(sources.resources().get(uri))
                .or(() -> Stream.concat(Stream.of(sources.definition()), sources.resources().values().stream())
                        .filter(document -> Uris.withoutFragment(
                                        document.path("$id").asText())
                                .equals(uri))
                        .findFirst());
    }

    private Place indexDocument(@Nullable String key, JsonNode document, String defaultDialect) {
        String location = Uris.resolve("", requireNonNullElse(key, ""));
        Place.Scope scope =
                new Place.Scope(this, key, location, document.path("$schema").asText(defaultDialect), document);
        Set<JsonNode> schemas = Collections.newSetFromMap(new IdentityHashMap<>());
        schemas.add(document);
        Place place = index(scope, document, null, "", schemas);
        // Where a file lies counts for more than a claim made by another file's $id.
        byUri.merge(location, place, (earlier, later) -> earlier.scope().resource == null ? earlier : later);
        return place;
    }

    /** Every object gets a place, since a pointer may lead anywhere; only those that are schemas give names. */
    private Place index(Place.Scope outer, JsonNode node, @Nullable Place parent, String key, Set<JsonNode> schemas) {
        boolean schema = schemas.remove(node);
        String id = schema ? idOf(outer, node, parent == null) : "";
        boolean newBase = !Uris.withoutFragment(id).isEmpty();
        Place.Scope scope = newBase
                ? new Place.Scope(
                        this,
                        outer.resource,
                        Uris.resolve(outer.uri, id),
                        node.path("$schema").asText(outer.dialect),
                        node)
                : outer;
        Place place = new Place(scope, node, parent, key);
        if (node.isObject()) {
            places.put(node, place);
        }
        if (newBase) {
            byUri.putIfAbsent(scope.uri, place);
        }
        if (schema) {
            nameAnchors(place, id);
            schemas.addAll(Subschemas.of(node));
        } else if (node.isObject()) {
            strays.add(place);
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            if (member.getValue().isContainerNode()) {
                index(scope, member.getValue(), place, member.getKey(), schemas);
            }
        }
        for (int position = 0; node.isArray() && position < node.size(); position++) {
            if (node.path(position).isContainerNode()) {
                index(scope, node.path(position), place, Integer.toString(position), schemas);
            }
        }
        return place;
    }

    /** Up to draft 7 a {@code $ref} hides its siblings, but publishers expect a whole file to keep its id. */
    private static String idOf(Place.Scope scope, JsonNode node, boolean wholeDocument) {
        JsonNode id = node.path(
                scope.bundle.draftOf(node.path("$schema").asText(scope.dialect)).idKeyword());
        boolean hidden = !wholeDocument && node.has("$ref") && !scope.draft.isAtLeast(Draft.V2019);
        return id.isTextual() && !hidden ? id.asText() : "";
    }

    private static void nameAnchors(Place place, String id) {
        Place.Scope scope = place.scope();
        JsonNode node = place.node();
        String anchor =
                scope.draft.isAtLeast(Draft.V2019) ? node.path("$anchor").asText() : Uris.fragment(id);
        if (!anchor.isEmpty()) {
            scope.anchors.putIfAbsent(anchor, place);
        }
        if (scope.draft == Draft.V2020 && node.has("$dynamicAnchor")) {
            scope.anchors.putIfAbsent(node.path("$dynamicAnchor").asText(), place);
            scope.dynamicAnchors.putIfAbsent(node.path("$dynamicAnchor").asText(), place);
        }
    }
}
