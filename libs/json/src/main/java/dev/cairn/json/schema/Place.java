package dev.cairn.json.schema;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value inside a schema's documents, with what is needed to read it as a schema. */
public final class Place {
    /** The part of a document that shares one base URI. */
    public static final class Scope {
        public final Bundle bundle;
        public final String uri;
        public final String dialect;
        public final Draft draft;
        public final JsonNode root;
        final Map<String, Place> anchors = new HashMap<>();
        public final Map<String, Place> dynamicAnchors = new HashMap<>();

        /** The key among the resources of the document that holds it; null for the definition. */
        public final @Nullable String resource;

        Scope(Bundle bundle, @Nullable String resource, String uri, String dialect, JsonNode root) {
            this.bundle = bundle;
            this.resource = resource;
            this.uri = uri;
            this.dialect = dialect;
            this.draft = bundle.draftOf(dialect);
            this.root = root;
        }
    }

    private final Scope scope;
    private final JsonNode node;
    private final @Nullable Place parent;
    private final String key;

    Place(Scope scope, JsonNode node, @Nullable Place parent, String key) {
        this.scope = scope;
        this.node = node;
        this.parent = parent;
        this.key = key;
    }

    public JsonNode node() {
        return node;
    }

    public Draft draft() {
        return scope.draft;
    }

    /** False under a custom meta-schema, which may switch keywords off, or where a part names another draft. */
    public boolean isStandard() {
        return Draft.named(scope.dialect).isPresent()
                && Draft.named(node.path("$schema").asText(scope.dialect)).equals(Optional.of(scope.draft));
    }

    public boolean assertsFormat() {
        return scope.bundle.assertsFormat();
    }

    /** The member or element; its node is a missing node if there is none. */
    public Place child(String name) {
        JsonNode value =
                node.isArray() && name.matches("0|[1-9]\\d{0,8}") ? node.path(Integer.parseInt(name)) : node.path(name);
        return scope.bundle.indexed(value).orElseGet(() -> new Place(scope, value, this, name));
    }

    /** A keyword's value, or a missing node if the keyword is absent or has no effect here. */
    public JsonNode keyword(String name) {
        boolean hidden = node.has("$ref") && !draft().isAtLeast(Draft.V2019);
        boolean acts = node.has(name)
                && !hidden
                && scope.bundle.knows(draft(), name)
                && (assertsFormat() || !name.equals("format"));
        return acts ? node.path(name) : MissingNode.getInstance();
    }

    public Optional<Place> subschema(String keyword) {
        return keyword(keyword).isMissingNode() ? Optional.empty() : Optional.of(child(keyword));
    }

    /** Empty unless the keyword holds an array. */
    public List<Place> subschemas(String keyword) {
        return IntStream.range(0, keyword(keyword).isArray() ? keyword(keyword).size() : 0)
                .mapToObj(index -> child(keyword).child(Integer.toString(index)))
                .toList();
    }

    /** What this schema's {@code $ref} points at. */
    public Optional<Place> referenced() {
        return node.path("$ref").isTextual()
                ? scope.bundle.resolve(this, node.path("$ref").asText())
                : Optional.empty();
    }

    /** Places of booleans are made on demand, so the same one may be met as two objects. */
    @Override
    @SuppressWarnings("ReferenceEquality") // Equal text in two places can refer to different things.
    public boolean equals(@Nullable Object other) {
        return other instanceof Place place && place.node == node && place.scope == scope;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(node);
    }

    public Scope scope() {
        return scope;
    }

    Place at(String pointer) {
        Place place = this;
        for (JsonPointer rest = JsonPointer.compile(pointer); !rest.matches(); rest = rest.tail()) {
            place = place.child(rest.getMatchingProperty());
        }
        return place;
    }

    /** Where this is in the request that gave the schema. */
    public String pointer() {
        if (parent != null) {
            return parent.pointer() + Pointers.step(key);
        }
        return scope.resource == null ? "/definition" : "/resources" + Pointers.step(scope.resource);
    }
}
