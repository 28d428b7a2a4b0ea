package dev.cairn.data.records.schemas;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.records.schemas.SchemaService.Claim;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.Store;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jboss.logging.Logger;

/** Tells the schema service how many records use each version. A count reads them all, so a long one is seldom done. */
final class SchemaUseCounter {
    /** Counting one version takes at most about one part in this many of a core. */
    private static final int REST_PER_WORK = 500;

    private final Store store;
    private final SchemaService schemas;
    private final LongSupplier nanoTime;
    private final Map<Claim, Long> restingUntil = new ConcurrentHashMap<>();

    SchemaUseCounter(Store store, SchemaService schemas, LongSupplier nanoTime) {
        this.store = store;
        this.schemas = schemas;
        this.nanoTime = nanoTime;
    }

    void recount(Claim claim) {
        long start = nanoTime.getAsLong();
        restingUntil.values().removeIf(end -> end - start <= 0);
        if (restingUntil.containsKey(claim)) {
            return;
        }
        try {
            schemas.reportUse(claim, DataRecord.ALL.count(store, ItemFilters.schemaIs(claim.schema())));
        } catch (QueryRefusedException tooMany) {
            Logger.getLogger(SchemaUseCounter.class)
                    .infof("The records of %s are too many to count in time.", claim.schema());
        }
        restingUntil.put(claim, start + REST_PER_WORK * (nanoTime.getAsLong() - start));
    }
}
