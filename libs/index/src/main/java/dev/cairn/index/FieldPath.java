package dev.cairn.index;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Value;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A path cut at each {@code [*]}: every leg after the first starts at an element of the array before it. */
public record FieldPath(List<Value.Path> legs) {
    private static final Pattern PLAIN_KEY = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    public static FieldPath of(String... keys) {
        return new FieldPath(List.of(Value.Path.of(keys)));
    }

    /** A key as a path writes it. */
    public static String step(String key) {
        return PLAIN_KEY.matcher(key).matches() ? "." + key : "[" + Json.write(key) + "]";
    }

    /** The scalars at the path, and those in an array there, as searches see them. */
    public Stream<JsonNode> valuesIn(JsonNode document) {
        Stream<JsonNode> found =
                Stream.of(Evaluator.follow(document, legs.get(0).steps()));
        for (Value.Path leg : legs.subList(1, legs.size())) {
            found = found.filter(JsonNode::isArray)
                    .flatMap(JsonNode::valueStream)
                    .map(element -> Evaluator.follow(element, leg.steps()));
        }
        return found.flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(JsonNode::isValueNode)
                .map(Scalars::seen);
    }

    /** As {@code md.peaks[*].height} does with {@code md.peaks[*].label}. */
    public boolean sharesArrayWith(FieldPath other) {
        return legs.size() > 1 && other.legs.size() > 1 && legs.get(0).equals(other.legs.get(0));
    }

    /** Gives the values of both paths that belong together: those in one element of the arrays that the paths share. */
    public void sideBySide(FieldPath other, JsonNode document, BiConsumer<Stream<JsonNode>, Stream<JsonNode>> visitor) {
        if (!sharesArrayWith(other)) {
            visitor.accept(valuesIn(document), other.valuesIn(document));
            return;
        }
        JsonNode array = Evaluator.follow(document, legs.get(0).steps());
        if (array.isArray()) {
            array.forEach(element -> inElement().sideBySide(other.inElement(), element, visitor));
        }
    }

    private FieldPath inElement() {
        return new FieldPath(legs.subList(1, legs.size()));
    }
}
