package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Bundle;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import dev.cairn.json.schema.Subschemas;
import dev.cairn.json.schema.Uris;
import dev.cairn.platform.errors.Violation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;

/** Follows every reference in the documents that a definition reaches, and notes what is wrong with them. */
final class Linker {
    private final ValidatingBundle bundle;
    private final Function<String, Optional<JsonSchema>> storedSchemas;
    private final Set<Place> seen = new HashSet<>();
    private final Deque<Place> waiting = new ArrayDeque<>();
    final Set<Place> documents = new LinkedHashSet<>();
    final Set<Violation> faults = new LinkedHashSet<>();
    final Set<MissingResource> missing = new LinkedHashSet<>();

    /** Targets that no meta-schema covers as part of their document, since they stand under an unknown keyword. */
    final Set<Place> strays = new LinkedHashSet<>();

    Linker(ValidatingBundle bundle, Function<String, Optional<JsonSchema>> storedSchemas) {
        this.bundle = bundle;
        this.storedSchemas = storedSchemas;
        reach(bundle.root());
        while (!waiting.isEmpty()) {
            visit(waiting.removeFirst());
        }
    }

    private void reach(Place target) {
        if (target.scope().bundle == bundle && documents.add(bundle.documentOf(target))) {
            enqueue(bundle.documentOf(target));
        }
        if (target.node().isObject()
                && !seen.contains(target)
                && target.scope().bundle.isStray(target)) {
            strays.add(target);
        }
        // The meta-schemas of the older drafts do not look inside $defs.
        if (target.node().isObject()
                && target.scope().bundle == bundle
                && !target.draft().isAtLeast(Draft.V2019)
                && target.pointer().contains("/$defs/")) {
            strays.add(target);
        }
        enqueue(target);
    }

    private void enqueue(Place place) {
        if (seen.add(place)) {
            waiting.addLast(place);
            Subschemas.of(place.node())
                    .forEach(node -> place.scope().bundle.indexed(node).ifPresent(this::enqueue));
        }
    }

    private void visit(Place place) {
        JsonNode node = place.node();
        if (bundle.indexed(place.scope().root).equals(Optional.of(place))) {
            checkDialect(place);
        }
        follow(place, "$ref");
        if (place.draft() == Draft.V2020) {
            follow(place, "$dynamicRef");
        }
        if (node.path("pattern").isTextual()) {
            checkPattern(place.child("pattern"), node.path("pattern").asText());
        }
        node.path("patternProperties")
                .fieldNames()
                .forEachRemaining(
                        pattern -> checkPattern(place.child("patternProperties").child(pattern), pattern));
    }

    private void follow(Place place, String keyword) {
        if (!place.node().path(keyword).isTextual()) {
            return;
        }
        String reference = place.node().path(keyword).asText();
        String written = Uris.withoutFragment(reference);
        String uri = Uris.resolve(place.scope().uri, written);
        Bundle holder = place.scope().bundle;
        if (holder == bundle && !written.isEmpty() && bundle.document(uri).isEmpty()) {
            storedSchemas
                    .apply(written)
                    .ifPresentOrElse(
                            stored -> bundle.use(written, stored.root().scope().bundle),
                            () -> missing.add(new MissingResource(written, uri, place.scope().resource)));
        }
        holder.resolve(place, reference)
                .ifPresentOrElse(
                        this::reach,
                        () -> fault(
                                place.child(keyword),
                                holder.documentFor(place, reference).isPresent()
                                        ? "the reference \"" + reference + "\" points at no schema in its document"
                                        : "the reference \"" + reference + "\" is not resolved: \"" + uri
                                                + "\" is neither among the resources nor the name:version of a JSON Schema that you can see. Nothing is fetched"));
    }

    private void checkDialect(Place place) {
        String dialect = place.scope().dialect;
        if (place.isStandard()) {
            return;
        }
        if (bundle.customMetaSchema(dialect).isPresent()) {
            bundle.document(Uris.resolve("", dialect)).ifPresent(this::reach);
        } else {
            missing.add(new MissingResource(dialect, Uris.withoutFragment(dialect), place.scope().resource));
            fault(
                    place.child("$schema"),
                    "the dialect \"" + dialect
                            + "\" is not known. Use draft 4, 6, 7, 2019-09 or 2020-12, or give its meta-schema among the resources");
        }
    }

    private void checkPattern(Place place, String pattern) {
        try {
            EcmaPattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            fault(place, "not a regular expression: " + e.getDescription());
        }
    }

    private void fault(Place place, String message) {
        faults.add(new Violation(place.scope().bundle == bundle ? place.pointer() : "/definition", message));
    }
}
