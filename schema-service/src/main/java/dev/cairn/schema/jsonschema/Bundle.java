package dev.cairn.schema.jsonschema;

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
 * {@code common.json}. It does not change once {@link Linker} has been over it.
 */
final class Bundle {
    private final Sources sources;
    private final IdentityHashMap<JsonNode, Place> places = new IdentityHashMap<>();
    private final Map<String, Place> byUri = new HashMap<>();
    private final Map<String, Bundle> stored = new HashMap<>();
    private final Map<String, Place> documents = new HashMap<>();
    private final Set<Place> strays = new HashSet<>();
    private final Evaluators evaluators = new Evaluators(this);
    private final Place root;

    Bundle(Sources sources) {
        this.sources = sources;
        root = indexDocument(null, sources.definition(), sources.dialect());
        sources.resources()
                .forEach((key, document) -> documents.put(key, indexDocument(key, document, root.scope().dialect)));
    }

    Place root() {
        return root;
    }

    Place documentOf(Place place) {
        return documents.getOrDefault(place.scope().resource, root);
    }

    boolean assertsFormat() {
        return sources.assertFormat();
    }

    Evaluators evaluators() {
        return evaluators;
    }

    Optional<Place> indexed(JsonNode node) {
        return Optional.ofNullable(places.get(node));
    }

    /** Whether the object stands where no keyword expects a schema. */
    boolean isStray(Place place) {
        return strays.contains(place);
    }

    /** Makes another bundle reachable by references that spell its id in this way. */
    void use(String id, Bundle other) {
        stored.put(id, other);
    }

    Optional<Place> document(String uri) {
        return Optional.ofNullable(byUri.get(uri)).or(() -> MetaSchemas.at(uri));
    }

    Optional<Place> documentFor(Place from, String reference) {
        String written = Uris.withoutFragment(reference);
        if (written.isEmpty()) {
            return indexed(from.scope().root);
        }
        return Optional.ofNullable(stored.get(written))
                .map(Bundle::root)
                .or(() -> document(Uris.resolve(from.scope().uri, written)))
                // Some publishers write every reference from the top of their folder, wherever it stands.
                .or(() -> document(Uris.resolve("", written)));
    }

    Optional<Place> resolve(Place from, String reference) {
        String fragment = Uris.fragment(reference);
        return documentFor(from, reference)
                .map(document -> fragment.isEmpty() || fragment.startsWith("/")
                        ? document.at(fragment)
                        : document.scope().anchors.get(fragment))
                .filter(target -> target.node().isObject() || target.node().isBoolean());
    }

    /** A custom meta-schema is of the draft that it is written in. */
    Draft draftOf(String dialect) {
        return Draft.named(dialect)
                .or(() -> customMetaSchema(dialect)
                        .flatMap(meta -> Draft.named(meta.path("$schema").asText())))
                .orElse(Draft.V2020);
    }

    Optional<JsonNode> customMetaSchema(String dialect) {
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
