package dev.cairn.store.postgres;

import dev.cairn.store.spi.Deadline;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Terms;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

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

    private final String[] terms;
    private final int sampled;
    private final double rows;
    private Deadline expiry;

    private Sample(String[] terms, int sampled, double rows) {
        this.terms = terms;
        this.sampled = sampled;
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
                rows.stream().flatMap(row -> row.terms().stream()).sorted().toArray(String[]::new),
                rows.size(),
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

    /** About how many rows the table has. */
    double rows() {
        return rows;
    }

    /** About what share of the rows a lookup finds, taking its parts to be independent. */
    double share(Lookup lookup) {
        if (lookup instanceof Lookup.AllOf all) {
            return all.parts().stream().mapToDouble(this::share).reduce(1, (one, other) -> one * other);
        }
        if (lookup instanceof Lookup.AnyOf any) {
            return Math.min(1, any.parts().stream().mapToDouble(this::share).sum());
        }
        if (lookup instanceof Lookup.Range range) {
            return shareBetween(range.from(), range.to());
        }
        String term = ((Lookup.Exact) lookup).term();
        return shareBetween(term, term + " ");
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
