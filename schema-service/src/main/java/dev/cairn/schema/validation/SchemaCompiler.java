package dev.cairn.schema.validation;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.Pointers;
import dev.cairn.json.schema.SchemaText;
import dev.cairn.json.schema.Sources;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.Heap;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** Makes validators of JSON Schemas. They are cached by fingerprint, so no replica ever has to be told of a change. */
@Singleton
public final class SchemaCompiler {
    /**
     * A definition that has been looked over.
     *
     * @param uses the stored versions that it refers to, as they were then
     */
    public record Compiled(JsonSchema.Inspection inspection, List<SchemaVersion> uses) {
        public JsonSchema usable() {
            List<Violation> faults = inspection.faults();
            if (!faults.isEmpty()) {
                throw ErrorCode.INVALID
                        .because(
                                "The definition is not a usable schema: at %s, %s.",
                                faults.get(0).path(), faults.get(0).message())
                        .with(faults);
            }
            return inspection.schema();
        }
    }

    private record Cached(JsonSchema schema, long heapBytes) {}

    private static final long CACHED_BYTES = Heap.BUDGET_BYTES / 2;

    private static final int OVERHEAD_BYTES = 8192;

    private final Catalogue catalogue;
    private final Limits limits;
    private final Cache<String, Cached> cache = Caffeine.newBuilder()
            .softValues()
            .maximumWeight(CACHED_BYTES)
            // Even the largest schema must fit, or it would be compiled for every record.
            .<String, Cached>weigher(
                    (key, cached) -> (int) Math.min(cached.heapBytes() + OVERHEAD_BYTES, CACHED_BYTES * 3 / 4))
            .build();

    public SchemaCompiler(Catalogue catalogue, Limits limits) {
        this.catalogue = catalogue;
        this.limits = limits;
    }

    public static SchemaVersion.Content contentOf(Definition definition, List<SchemaVersion> uses) {
        String fingerprints =
                uses.stream().map(used -> used.content().fingerprint()).collect(joining());
        return new SchemaVersion.Content(
                definition.engine(),
                Hashes.sha256(Hashes.sha256(Json.bytes(definition)) + fingerprints),
                uses.stream().map(SchemaVersion::id).toList());
    }

    public JsonSchema stored(SchemaVersion version) {
        Cached cached = cache.getIfPresent(version.content().fingerprint());
        return cached == null ? load(version) : cached.schema();
    }

    /** A stored schema that fails the test is reported exactly as one that does not exist. */
    public Compiled compile(Definition definition, Predicate<SchemaVersion> mayReferTo) {
        requireWithinLimits(definition);
        long heapBytes = HeapBudget.validatorOf(definition);
        if (heapBytes > Heap.BUDGET_BYTES) {
            throw ErrorCode.TOO_LARGE.because(
                    "This schema would take about %d MiB once compiled, and the schema service has room for %d. Share repeated parts through $ref, or ask the operator for a larger heap.",
                    heapBytes >> 20, Heap.BUDGET_BYTES >> 20);
        }
        Map<String, SchemaVersion> uses = new TreeMap<>();
        JsonSchema.Inspection inspection = HeapBudget.withRoomFor(
                heapBytes, () -> JsonSchema.inspect(sourcesOf(definition), resolver(mayReferTo, uses)));
        return new Compiled(inspection, List.copyOf(uses.values()));
    }

    /** A new definition for a version. It may refer to what the caller can see, and to what the version already does. */
    public Compiled compileDraft(Caller caller, SchemaVersion version, Definition draft) {
        return compile(
                draft,
                used -> used.isVisibleTo(caller) || version.content().uses().contains(used.id()));
    }

    public void requireWithinLimits(Definition definition) {
        if (definition.size() > limits.schemaBytes()) {
            throw ErrorCode.TOO_LARGE.because(
                    "A schema with its resources has at most %,d bytes, and this has %,d.",
                    limits.schemaBytes(), definition.size());
        }
    }

    /** One at a time, so that a burst of writes under a large schema does not compile it once for each. */
    private synchronized JsonSchema load(SchemaVersion version) {
        Cached cached = cache.getIfPresent(version.content().fingerprint());
        if (cached == null) {
            Definition definition = catalogue.definitionOf(version);
            Map<String, SchemaVersion> uses = new TreeMap<>();
            JsonSchema schema = JsonSchema.link(
                    sourcesOf(definition),
                    resolver(used -> version.content().uses().contains(used.id()), uses));
            cached = new Cached(schema, HeapBudget.validatorOf(definition));
            cache.put(contentOf(definition, List.copyOf(uses.values())).fingerprint(), cached);
        }
        return cached.schema();
    }

    private Function<String, Optional<JsonSchema>> resolver(
            Predicate<SchemaVersion> allowed, Map<String, SchemaVersion> uses) {
        Map<String, Optional<JsonSchema>> answers = new HashMap<>();
        return reference -> answers.computeIfAbsent(
                reference,
                unused -> SchemaId.tryParse(reference)
                        .flatMap(catalogue::find)
                        .map(Stored::value)
                        .filter(used -> used.content().isBuiltIn() && allowed.test(used))
                        .map(used -> {
                            uses.put(used.id().toString(), used);
                            return stored(used);
                        }));
    }

    private static Sources sourcesOf(Definition definition) {
        Map<String, JsonNode> resources = new LinkedHashMap<>();
        definition
                .resources()
                .forEach((uri, text) -> resources.put(uri, parse(text, "/resources" + Pointers.step(uri))));
        return new Sources(
                parse(definition.root(), "/definition"),
                resources,
                requireNonNullElse(definition.dialect(), Sources.DEFAULT_DIALECT),
                definition.assertFormat());
    }

    private static JsonNode parse(JsonText document, String pointer) {
        try {
            return SchemaText.read(document.tree());
        } catch (MalformedJsonException e) {
            throw ErrorCode.INVALID
                    .because("The text at %s is neither JSON nor YAML: %s", pointer, e.getMessage())
                    .with(List.of(new Violation(pointer + e.path(), e.reason())));
        }
    }
}
