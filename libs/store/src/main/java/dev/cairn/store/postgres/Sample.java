package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Terms;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The terms of about a thousand of a table's rows. It tells how common a value or range is on any path, which
 * PostgreSQL's statistics cannot. A wrong answer costs only time.
 */
final class Sample {
    private static final int PAGES = 300;
    private static final int MOST_ROWS = 2000;
    private static final int MOST_TERMS = 60_000;
    private static final int MOST_TERMS_OF_A_ROW = 1000;

    /** Each makes a prefix that the sample lacks 16 times rarer still. */
    private static final int SPARE_DIGITS = 2;

    /** In order, with a term repeated for each row that has it. */
    private final String[] terms;

    private final int[] rowOf;
    private final Map<String, Integer> counts = new HashMap<>();
    private final int sampled;
    private final double rows;
    private Deadline expiry;

    private Sample(List<List<String>> termsByRow, double rows) {
        record Posting(String term, int row) {}
        sampled = termsByRow.size();
        List<Posting> postings = IntStream.range(0, sampled)
                .boxed()
                .flatMap(row -> termsByRow.get(row).stream().map(term -> new Posting(term, row)))
                .sorted(Comparator.comparing(Posting::term))
                .toList();
        terms = postings.stream().map(Posting::term).toArray(String[]::new);
        rowOf = postings.stream().mapToInt(Posting::row).toArray();
        postings.forEach(posting -> counts.merge(posting.term(), 1, Integer::sum));
        this.rows = rows;
        // A small table may soon be very different; a large one will not.
        expiry = Deadline.after(Duration.ofMillis((long) Math.min(120_000, 1000 + rows / 5)));
    }

    static Sample take(Session session, Sql table) {
        record Row(double tableRows, List<String> terms) {}
        List<Row> rows = session.query(
                Sql.of(
                        """
                        WITH share AS (SELECT least(1, ? * 8192.0 / (1 + pg_relation_size(?::regclass))) AS share),
                        drawn AS (
                            SELECT terms, count(*) OVER () / (TABLE share) AS total,
                                sum(least(length(terms), ?)) OVER (ORDER BY hashtext(key)) AS spent
                            FROM ? TABLESAMPLE SYSTEM (100 * (TABLE share)) REPEATABLE (0))
                        SELECT total, array_to_string((tsvector_to_array(terms))[:?], ' ') FROM drawn
                        WHERE spent <= ? LIMIT ?""",
                        PAGES,
                        table.text(),
                        MOST_TERMS_OF_A_ROW,
                        table,
                        MOST_TERMS_OF_A_ROW,
                        MOST_TERMS,
                        MOST_ROWS),
                row -> new Row(row.getDouble(1), List.of(row.getString(2).split(" ", -1))));
        return new Sample(
                rows.stream().map(Row::terms).toList(),
                rows.isEmpty() ? 0 : rows.get(0).tableRows());
    }

    /** True for one caller once the sample is old. The others go on using it meanwhile. */
    synchronized boolean claimRenewal() {
        boolean old = expiry.hasPassed();
        if (old) {
            expiry = Deadline.after(Duration.ofSeconds(1));
        }
        return old;
    }

    /** Has the next search take a new sample. */
    synchronized void expire() {
        expiry = Deadline.after(Duration.ZERO);
    }

    /** About how many rows the table has. */
    double rows() {
        return rows;
    }

    /** About how many of the table's rows each sampled one stands for. */
    double scale() {
        return rows / Math.max(1, sampled);
    }

    double share(Lookup.Exact exact) {
        return counts.getOrDefault(exact.term(), 0) / Math.max(1.0, sampled);
    }

    double share(Lookup.Range range) {
        return shareBetween(range.from(), range.to());
    }

    /** The numbers and strings that the sampled rows which a lookup finds have at a place, roughly and in order. */
    List<JsonNode> values(Terms.Place place, Lookup among) {
        BitSet found = found(among);
        return positions(place.prefix(), place.prefix() + Terms.END)
                .filter(position -> found.get(rowOf[position]) && Terms.isOrdered(terms[position]))
                .mapToObj(position -> Terms.valueNear(terms[position]))
                .toList();
    }

    /** Rounds the ends of each range outwards where few rows lie, as each digit of an end costs several prefixes. */
    Lookup rounded(Lookup lookup) {
        if (lookup instanceof Lookup.AllOf all) {
            return new Lookup.AllOf(all.parts().stream().map(this::rounded).toList());
        }
        if (lookup instanceof Lookup.AnyOf any) {
            return new Lookup.AnyOf(any.parts().stream().map(this::rounded).toList());
        }
        if (lookup instanceof Lookup.Range range) {
            String to = shortened(range.prefix(), range.to());
            return new Lookup.Range(
                    range.prefix(),
                    shortened(range.prefix(), range.from()),
                    to.equals(range.to()) ? to : to + Terms.END);
        }
        return lookup;
    }

    private BitSet found(Lookup lookup) {
        BitSet found = new BitSet();
        if (lookup instanceof Lookup.AllOf all) {
            found.set(0, sampled);
            all.parts().forEach(part -> found.and(found(part)));
        } else if (lookup instanceof Lookup.AnyOf any) {
            any.parts().forEach(part -> found.or(found(part)));
        } else if (lookup instanceof Lookup.Range range) {
            positions(range.from(), range.to()).forEach(position -> found.set(rowOf[position]));
        } else {
            String term = ((Lookup.Exact) lookup).term();
            positions(term, term + " ").forEach(position -> found.set(rowOf[position]));
        }
        return found;
    }

    private IntStream positions(String from, String to) {
        return IntStream.range(countBefore(from), countBefore(to));
    }

    private String shortened(String prefix, String end) {
        for (int length = prefix.length(); length + SPARE_DIGITS < end.length(); length++) {
            String start = end.substring(0, length);
            if (shareBetween(start, start + Terms.END) == 0) {
                return end.substring(0, length + SPARE_DIGITS);
            }
        }
        return end;
    }

    private double shareBetween(String from, String to) {
        return Math.min(1, Math.max(0, countBefore(to) - countBefore(from)) / Math.max(1.0, sampled));
    }

    private int countBefore(String bound) {
        return -1 - Arrays.binarySearch(terms, bound, (term, sought) -> term.compareTo(sought) < 0 ? -1 : 1);
    }
}
