package dev.cairn.store.spi;

import dev.cairn.store.query.Filter;
import java.util.List;
import java.util.stream.Stream;

/** Questions about the shape of a filter. */
public final class Filters {
    private Filters() {}

    /** The conditions that must all hold. */
    public static List<Filter> conjuncts(Filter filter) {
        if (filter instanceof Filter.And and) {
            return and.parts().stream()
                    .flatMap(part -> conjuncts(part).stream())
                    .toList();
        }
        return List.of(filter);
    }

    /** The phrases that count towards relevance, each as {@link Words#sideBySide} gives it. */
    public static List<String> wantedPhrases(Filter filter) {
        return phrases(filter, true)
                .map(phrase -> new Words().stems(phrase.words()))
                .filter(stems -> !stems.isEmpty())
                .map(Words::sideBySide)
                .distinct()
                .toList();
    }

    private static Stream<Filter.Phrase> phrases(Filter filter, boolean wanted) {
        if (filter instanceof Filter.And and) {
            return and.parts().stream().flatMap(part -> phrases(part, wanted));
        }
        if (filter instanceof Filter.Or or) {
            return or.parts().stream().flatMap(part -> phrases(part, wanted));
        }
        if (filter instanceof Filter.Not not) {
            return phrases(not.negated(), !wanted);
        }
        return wanted && filter instanceof Filter.Phrase phrase ? Stream.of(phrase) : Stream.empty();
    }
}
