package dev.cairn.store.arango;

import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Terms;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * An index on an array answers only equality. So a number or string is also filed under the first one, two, three and
 * four bytes of its term, and a range is the list of such buckets that covers it.
 */
final class Buckets {
    private static final int BYTES = 4;

    private Buckets() {}

    /** The terms, and the buckets that they fall in. */
    static Set<String> around(Collection<String> terms) {
        Set<String> all = new TreeSet<>(terms);
        for (String term : terms) {
            if (Terms.isOrdered(term)) {
                for (int bytes = 1; bytes <= BYTES; bytes++) {
                    all.add(bucket(term, position(term), bytes));
                }
            }
        }
        return all;
    }

    /** Lists of terms, each of which alone finds every match. */
    static List<Set<String>> alternatives(Lookup lookup) {
        return (lookup instanceof Lookup.AllOf all ? all.parts() : List.of(lookup))
                .stream().flatMap(part -> covering(part).stream()).toList();
    }

    private static Optional<Set<String>> covering(Lookup lookup) {
        Set<String> terms = new TreeSet<>(Set.of(Terms.UNINDEXED));
        if (lookup instanceof Lookup.Exact exact) {
            terms.add(exact.term());
        } else if (lookup instanceof Lookup.Range range && Terms.isOrdered(range.prefix())) {
            cover(range, terms);
        } else if (lookup instanceof Lookup.AnyOf any) {
            for (Lookup part : any.parts()) {
                List<Set<String>> ways = alternatives(part);
                if (ways.isEmpty()) {
                    return Optional.empty();
                }
                terms.addAll(ways.get(0));
            }
        } else {
            return Optional.empty();
        }
        return Optional.of(terms);
    }

    /** Takes at each step the widest bucket that starts there and fits. */
    private static void cover(Lookup.Range range, Set<String> into) {
        long last = position(range.to());
        long next = position(range.from());
        while (next <= last) {
            int bytes = 1;
            while (next % width(bytes) != 0 || next + width(bytes) - 1 > last) {
                bytes++;
            }
            into.add(bucket(range.prefix(), next, bytes));
            next += width(bytes);
        }
    }

    private static long width(int bytes) {
        return 1L << (Byte.SIZE * (BYTES - bytes));
    }

    /** The first digits as a number, filled up with the lowest digit, or with the highest for the end of a prefix. */
    private static long position(String term) {
        String digits = term.substring(Terms.TYPE_LENGTH).replace(Terms.END, "ff".repeat(BYTES)) + "00".repeat(BYTES);
        return HexFormat.fromHexDigitsToLong(digits, 0, 2 * BYTES);
    }

    private static String bucket(String term, long position, int bytes) {
        return term.substring(0, Terms.TYPE_LENGTH) + HexFormat.of().toHexDigits(position / width(bytes), 2 * bytes)
                + "*";
    }
}
