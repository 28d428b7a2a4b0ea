package dev.cairn.store.query;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Times;
import dev.cairn.store.query.Filter.Comparison;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a filter looks at. Stores see a number as a 64-bit integer if it is one, and otherwise as the nearest finite
 * double; calculations, and comparisons with their results, are in doubles. In strings they see U+0000 and lone
 * surrogates as U+FFFD.
 */
public sealed interface Value {
    /** A string, number, boolean or null. */
    record Literal(JsonNode scalar) implements Value {
        public static Literal of(String text) {
            return new Literal(TextNode.valueOf(text));
        }

        public static Literal of(long number) {
            return new Literal(LongNode.valueOf(number));
        }

        public static Literal of(boolean truth) {
            return new Literal(BooleanNode.valueOf(truth));
        }

        public static Literal of(Instant time) {
            return of(Times.format(time));
        }
    }

    /** Has no value where an argument is missing or of the wrong type, or the result is not a finite number. */
    record Call(Operation operation, List<Value> arguments) implements Value {}

    sealed interface Step {}

    record Key(String name) implements Step {}

    /** A place in an array, from 0. */
    record Index(int position) implements Step {}

    /**
     * A place in a document. No step looks inside an array except an {@link Index}.
     *
     * @param scope where the steps start: 0 at the document, 1 at the element of the outermost enclosing {@link
     *     Filter.Any}, 2 at that of the next one in, and so on
     */
    record Path(int scope, List<Step> steps) implements Value {
        public static Path of(String... keys) {
            return new Path(0, Stream.of(keys).<Step>map(Key::new).toList());
        }

        /** A place in the element of an {@link Filter.Any} that no other encloses. */
        public static Path inElement(String... keys) {
            return new Path(1, of(keys).steps());
        }

        public Path then(Step step) {
            return new Path(
                    scope, Stream.concat(steps.stream(), Stream.of(step)).toList());
        }

        public Filter exists() {
            return new Filter.Exists(this);
        }

        public Filter is(String text) {
            return compared(Comparison.EQUAL, Literal.of(text));
        }

        public Filter is(boolean truth) {
            return compared(Comparison.EQUAL, Literal.of(truth));
        }

        public Filter isBefore(Instant time) {
            return compared(Comparison.LESS, Literal.of(time));
        }

        public Filter isOneOf(Collection<String> texts) {
            return new Filter.In(this, texts.stream().map(Literal::of).toList());
        }

        public Filter startsWith(String prefix) {
            return new Filter.Like(this, Filter.Like.literally(prefix) + "%");
        }

        /** The array here has one of the strings. Not for use inside an {@link Filter.Any}. */
        public Filter holdsOneOf(Collection<String> texts) {
            return new Filter.Any(this, inElement().isOneOf(texts));
        }

        public Filter compared(Comparison comparison, Literal literal) {
            return new Filter.Compare(this, comparison, literal);
        }
    }
}
