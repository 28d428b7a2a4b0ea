package dev.cairn.store.transfer;

import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.migration.Migrations;
import dev.cairn.store.open.Stores;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.StoreUrl;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The stores of all the services at one URL. */
final class Installation implements AutoCloseable {
    private static final List<String> SERVICES = List.of("auth", "schema", "data");
    private static final Query EVERYTHING = Query.where(Filter.EVERYTHING).limitedTo(1000);
    private static final int BATCH_DOCUMENTS = 1000;
    private static final int BATCH_BYTES = 4 << 20;

    private final StoreUrl url;
    private final Map<String, Database> stores = new LinkedHashMap<>();

    Installation(String url) {
        this.url = StoreUrl.parse(url);
    }

    void checkExportable() {
        if (SERVICES.stream().map(this::store).anyMatch(Migrations::isBeingFilled)) {
            throw new TransferException(url + " holds only part of a copy or restore, which did not finish");
        }
        if (SERVICES.stream().map(this::store).allMatch(Installation::isEmpty)) {
            throw new TransferException(url + " holds nothing of Cairn's");
        }
    }

    /** Reads everything twice, as there is no snapshot of all the services, and one of them may still be running. */
    List<Summary> export(Sink sink) {
        List<Summary> summaries = read(sink);
        if (!summaries.equals(read(Sink.NOWHERE))) {
            throw new TransferException(url + " changed while it was being read. Stop its services, and try again.");
        }
        return summaries;
    }

    /** Fills empty stores, then reads them back. No service starts on them until they are known to be whole. */
    List<Summary> fill(Function<Sink, List<Summary>> source, Sink progress) {
        for (String service : SERVICES) {
            Store store = store(service);
            if (!Migrations.isBeingFilled(store) && !isEmpty(store)) {
                throw new TransferException(url + " is not empty, and nothing is ever overwritten."
                        + " Choose a store on which Cairn has not been started.");
            }
        }
        for (String service : SERVICES) {
            if (!store(service).tables().isEmpty()) {
                store(service).drop();
                Objects.requireNonNull(stores.remove(service)).close();
            }
            Migrations.beginFilling(store(service));
        }
        List<Summary> sent = source.apply(new Loader(progress));
        List<Summary> kept = read(Sink.NOWHERE);
        if (!kept.equals(sent)) {
            List<String> differing = sent.stream()
                    .filter(summary -> !kept.contains(summary))
                    .map(summary -> summary.service() + "." + summary.table())
                    .toList();
            throw new TransferException(url + " does not hold what was written to it; these differ: " + differing);
        }
        SERVICES.forEach(service -> Migrations.endFilling(store(service)));
        return sent;
    }

    static boolean isService(String name) {
        return SERVICES.contains(name);
    }

    @Override
    public void close() {
        stores.values().forEach(Store::close);
    }

    private List<Summary> read(Sink sink) {
        List<Summary> summaries = new ArrayList<>();
        for (String service : SERVICES) {
            for (Table table : tables(store(service))) {
                Tally tally = new Tally(service, table, sink);
                String cursor = null;
                do {
                    Page<Document> page = store(service).find(table, EVERYTHING.after(cursor));
                    page.items().forEach(tally::add);
                    cursor = page.nextCursor();
                } while (cursor != null);
                summaries.add(tally.end());
            }
        }
        return summaries;
    }

    private static boolean isEmpty(Store store) {
        return tables(store).stream()
                .allMatch(table ->
                        store.find(table, EVERYTHING.limitedTo(1)).items().isEmpty());
    }

    private static List<Table> tables(Store store) {
        return store.tables().stream()
                .filter(table -> !Migrations.isLocks(table))
                .toList();
    }

    private Database store(String service) {
        return stores.computeIfAbsent(service, unused -> Stores.open(url, service));
    }

    private final class Loader implements Sink {
        private final Sink progress;
        private final List<Document> batch = new ArrayList<>();
        private long bytes;
        private Runnable insert = () -> {};

        Loader(Sink progress) {
            this.progress = progress;
        }

        @Override
        public void begin(String service, Table table) {
            store(service).define(table);
            insert = () -> store(service).insert(table, batch);
        }

        @Override
        public void add(Document document) {
            batch.add(document);
            bytes += document.body().size();
            if (batch.size() == BATCH_DOCUMENTS || bytes >= BATCH_BYTES) {
                flush();
            }
        }

        @Override
        public void end(Summary summary) {
            flush();
            progress.end(summary);
        }

        private void flush() {
            insert.run();
            batch.clear();
            bytes = 0;
        }
    }
}
