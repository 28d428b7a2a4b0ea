package dev.cairn.store.spi;

import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.time.Duration;
import java.util.function.Function;

/** Takes a table through a change of its definition or format, and logs how far it is. */
public final class Upgrade {
    /** Each line of progress starts with this. */
    public static final String PROGRESS = "Upgrading the table ";

    private static final System.Logger LOG = System.getLogger(Upgrade.class.getName());
    private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(5);

    private Upgrade() {}

    /** The step finds the documents of its query, indexes them again, and returns them. */
    public static void inPages(Table table, long total, int pageSize, Function<Query, Page<Document>> step) {
        Query query = Query.where(Filter.EVERYTHING).limitedTo(pageSize);
        Deadline report = Deadline.after(BETWEEN_REPORTS);
        long done = 0;
        do {
            Page<Document> page = step.apply(query);
            query = query.after(page.nextCursor());
            done += page.items().size();
            if (report.hasPassed()) {
                LOG.log(System.Logger.Level.INFO, PROGRESS + table.name() + ": " + done + " of " + total);
                report = Deadline.after(BETWEEN_REPORTS);
            }
        } while (query.cursor() != null);
    }
}
