package dev.cairn.store.query;

import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.Collection;
import java.util.List;

/**
 * A condition on a document. It is true or false, never unknown: a test on a missing value, or on one of the wrong
 * type, is false, and so its negation is true.
 */
public sealed interface Filter {
    Filter EVERYTHING = new And(List.of());
    Filter NOTHING = new Or(List.of());

    record And(List<Filter> parts) implements Filter {}

    record Or(List<Filter> parts) implements Filter {}

    record Not(Filter negated) implements Filter {}

    /**
     * Holds only between two scalars of one JSON type. Numbers and strings are ordered, strings by code point unless both
     * are dates with a time; booleans
     * and null are only ever equal.
     */
    record Compare(Value left, Comparison comparison, Value right) implements Filter {}

    /** The value equals one of the candidates, of which there may be tens of thousands. */
    record In(Value value, List<Literal> candidates) implements Filter {}

    record KeyIn(List<String> keys) implements Filter {}

    /** Something is at the path, if only null. */
    record Exists(Path path) implements Filter {}

    record IsArray(Path path) implements Filter {}

    /** The whole string fits the pattern: {@code %} is any text, {@code _} one character, a backslash escapes. */
    record Like(Value value, String pattern) implements Filter {
        /** The part of a pattern that fits exactly this text. */
        public static String literally(String text) {
            return text.replaceAll("[%_\\\\]", "\\\\$0");
        }
    }

    /** As {@link Like}, without regard to case, accents or Unicode normal form. */
    record LooselyLike(Value value, String pattern) implements Filter {}

    /** The regular expression is found somewhere in the string. */
    record Matches(Value value, String regex) implements Filter {}

    /** The path holds an array, and the condition holds for one of its elements; see {@link Path#scope()}. */
    record Any(Path array, Filter condition) implements Filter {}

    /** A test of the text fields, which ignores case, accents and punctuation. */
    sealed interface Text extends Filter {}

    /** The words occur side by side in one string, with any English endings and in any usual spelling of identifiers. */
    record Phrase(String words) implements Text {}

    /** A word, or its stem, starts with these letters. */
    record WordStart(String letters) implements Text {}

    /** The test, of one top-level field that is not among the text fields. It adds nothing to a rank. */
    record TextIn(String field, Text text) implements Filter {}

    enum Comparison {
        EQUAL,
        LESS,
        AT_MOST,
        GREATER,
        AT_LEAST;

        /** Given the sign of left minus right. */
        public boolean holdsAt(int sign) {
            return switch (this) {
                case EQUAL -> sign == 0;
                case LESS -> sign < 0;
                case AT_MOST -> sign <= 0;
                case GREATER -> sign > 0;
                case AT_LEAST -> sign >= 0;
            };
        }

        /** The same comparison with its sides swapped. */
        public Comparison mirrored() {
            return switch (this) {
                case EQUAL -> EQUAL;
                case LESS -> GREATER;
                case AT_MOST -> AT_LEAST;
                case GREATER -> LESS;
                case AT_LEAST -> AT_MOST;
            };
        }
    }

    static Filter and(Filter... parts) {
        return new And(List.of(parts));
    }

    static Filter or(Filter... parts) {
        return new Or(List.of(parts));
    }

    static Filter not(Filter negated) {
        return new Not(negated);
    }

    static Filter keyIn(Collection<String> keys) {
        return new KeyIn(List.copyOf(keys));
    }
}
