package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaException;
import dev.cairn.json.schema.Place;
import dev.cairn.json.schema.Sources;
import dev.cairn.json.schema.Subschemas;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Violation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A JSON Schema with its references resolved. Safe for any number of threads. */
public final class JsonSchema {
    /** A schema that can be used only if there are no faults. */
    public record Inspection(JsonSchema schema, List<Violation> faults, List<MissingResource> missing) {}

    /** The most faults reported for one document or definition. */
    public static final int MAX_VIOLATIONS = 50;

    private static final Duration INSPECTION_TIME = Duration.ofSeconds(30);

    private final Place root;

    private JsonSchema(Place root) {
        this.root = root;
    }

    /**
     * For a schema that has passed {@link #inspect} before.
     *
     * @param storedSchemas gives the schema that a reference such as {@code equipment:0} names
     */
    public static JsonSchema link(Sources sources, Function<String, Optional<JsonSchema>> storedSchemas) {
        ValidatingBundle bundle = new ValidatingBundle(sources);
        Linker linker = new Linker(bundle, storedSchemas);
        if (!linker.faults.isEmpty()) {
            throw ErrorCode.CONFLICT.because("A schema that this one refers to has changed meanwhile. Try again.");
        }
        return new JsonSchema(bundle.root());
    }

    /** Resources that the definition does not reach are not judged. */
    public static Inspection inspect(Sources sources, Function<String, Optional<JsonSchema>> storedSchemas) {
        ValidatingBundle bundle = new ValidatingBundle(sources);
        Linker linker = new Linker(bundle, storedSchemas);
        Set<Violation> faults = new LinkedHashSet<>(linker.faults);
        Deadline deadline = Deadline.after(INSPECTION_TIME);
        Stream.concat(linker.documents.stream(), linker.strays.stream())
                .filter(place -> place.isStandard()
                        || bundle.customMetaSchema(place.scope().dialect).isPresent())
                .forEach(place -> Evaluation.run(MetaSchemas.of(place.draft()), place.node(), deadline).stream()
                        .map(Messages::describe)
                        .forEach(fault -> faults.add(new Violation(place.pointer() + fault.path(), fault.message()))));
        if (faults.isEmpty()) {
            linker.documents.forEach(document -> build(document, faults));
        }
        return new Inspection(new JsonSchema(bundle.root()), capped(List.copyOf(faults)), List.copyOf(linker.missing));
    }

    public Place root() {
        return root;
    }

    /** Every object schema that the root holds or refers to, at any remove. */
    public Set<Place> reachable() {
        Set<Place> found = new HashSet<>();
        Deque<Place> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            Place place = waiting.removeFirst();
            if (found.add(place)) {
                place.referenced().ifPresent(waiting::add);
                Subschemas.of(place.node())
                        .forEach(node -> place.scope().bundle.indexed(node).ifPresent(waiting::add));
            }
        }
        return found;
    }

    /** Empty if the document is valid. Throws a refusal if the time runs out or references loop. */
    public List<Violation> validate(JsonNode document, Duration timeLimit) {
        List<Error> errors = Evaluation.run(root, document, Deadline.after(timeLimit));
        return errors.isEmpty()
                ? List.of()
                : capped(errors.stream().map(Messages::describe).distinct().toList());
    }

    /** Throws a refusal if the deadline passes first. */
    public static boolean accepts(Place subschema, JsonNode instance, Deadline deadline) {
        return Evaluation.run(subschema, instance, deadline).isEmpty();
    }

    private static void build(Place document, Set<Violation> faults) {
        try {
            ValidatingBundle.evaluatorOf(document);
        } catch (SchemaException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            // A wrapper's message, and any that is not the validator's own, is about Java.
            String detail =
                    cause instanceof SchemaException ? cause.getMessage() : "a keyword has a value of the wrong kind";
            faults.add(new Violation(document.pointer(), "cannot be used: " + detail));
        }
    }

    private static List<Violation> capped(List<Violation> all) {
        return all.size() <= MAX_VIOLATIONS
                ? all
                : Stream.concat(
                                all.stream().limit(MAX_VIOLATIONS - 1),
                                Stream.of(new Violation("", "further errors are not listed")))
                        .toList();
    }
}
