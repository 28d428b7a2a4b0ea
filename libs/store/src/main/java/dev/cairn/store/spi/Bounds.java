package dev.cairn.store.spi;

import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Optional;

/** Limits that an ordered field's index can seek to. */
public final class Bounds {
    private Bounds() {}
    /** A limit on an ordered field, which the field's own index can seek to. */
    public record Bound(String field, Comparison comparison, String text) {}

    public static Optional<Bound> bound(Table table, Filter filter) {
        if (filter instanceof Filter.Compare compare
                && compare.comparison() != Comparison.EQUAL
                && compare.left() instanceof Path path
                && compare.right() instanceof Literal literal
                && literal.scalar().isTextual()
                && literal.scalar().textValue().length() < Scalars.SORTED_LENGTH) {
            return Rules.orderedField(table, path)
                    .map(field -> new Bound(
                            field,
                            compare.comparison(),
                            Scalars.seen(literal.scalar().textValue())));
        }
        return Optional.empty();
    }

    public static String symbol(Comparison comparison) {
        return switch (comparison) {
            case EQUAL -> "=";
            case LESS -> "<";
            case AT_MOST -> "<=";
            case GREATER -> ">";
            case AT_LEAST -> ">=";
        };
    }

    public static List<String> wantedPhrases(Filter filter) {
        return Filters.wantedTexts(filter).stream()
                .map(text -> Words.stems(((Filter.Phrase) text).words()))
                .filter(stems -> !stems.isEmpty())
                .map(Words::sideBySide)
                .distinct()
                .toList();
    }
}
