package dev.cairn.store.postgres;

import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Terms;
import java.util.ArrayList;
import java.util.List;

/** Spells a lookup as a {@code tsquery}, which has prefixes but no ranges. */
final class TermQuery {
    private static final String DIGITS = "0123456789abcdef";
    private static final int ALTERNATIVES_OF_A_SCAN = 32;

    private TermQuery() {}

    /** A scan takes time in the square of its terms to start, so many alternatives are split between several. */
    static Sql condition(Lookup lookup) {
        List<Lookup> alternatives = new ArrayList<>(List.of(new Lookup.Exact(Terms.UNINDEXED)));
        alternatives.addAll(lookup instanceof Lookup.AnyOf any ? any.parts() : List.of(lookup));
        List<String> scans = new ArrayList<>();
        for (int from = 0; from < alternatives.size(); from += ALTERNATIVES_OF_A_SCAN) {
            int to = Math.min(alternatives.size(), from + ALTERNATIVES_OF_A_SCAN);
            scans.add(spell(new Lookup.AnyOf(alternatives.subList(from, to))));
        }
        return Sql.of("terms @@ ANY (?)", Sql.constants("tsquery", scans));
    }

    private static String spell(Lookup lookup) {
        if (lookup instanceof Lookup.AllOf all) {
            return balanced(" & ", all.parts().stream().map(TermQuery::spell).toList());
        }
        if (lookup instanceof Lookup.AnyOf any) {
            return balanced(" | ", any.parts().stream().map(TermQuery::spell).toList());
        }
        if (lookup instanceof Lookup.Range range) {
            List<String> cover = new ArrayList<>();
            cover(range, range.prefix(), cover);
            return balanced(" | ", cover);
        }
        return ((Lookup.Exact) lookup).term();
    }

    /** Adds the fewest prefixes and terms that make up the part of the range that starts with this prefix. */
    private static void cover(Lookup.Range range, String prefix, List<String> into) {
        String end = prefix + Terms.END;
        if (prefix.compareTo(range.to()) >= 0 || end.compareTo(range.from()) <= 0) {
            return;
        }
        if (prefix.compareTo(range.from()) >= 0) {
            if (end.compareTo(range.to()) <= 0) {
                into.add(prefix + ":*");
                return;
            }
            into.add(prefix);
        }
        DIGITS.chars().forEach(digit -> cover(range, prefix + (char) digit, into));
    }

    /** The server walks the tree recursively, so a long list must not become a deep one. */
    private static String balanced(String operator, List<String> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? Terms.UNINDEXED : parts.get(0);
        }
        int half = parts.size() / 2;
        return "(" + balanced(operator, parts.subList(0, half)) + operator
                + balanced(operator, parts.subList(half, parts.size())) + ")";
    }
}
