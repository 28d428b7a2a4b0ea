package dev.cairn.store.arango;

import com.arangodb.ArangoCollection;
import com.arangodb.ArangoDBException;
import com.arangodb.ArangoDatabase;
import com.arangodb.entity.CollectionPropertiesEntity;
import com.arangodb.entity.CollectionType;
import com.arangodb.entity.DatabaseEntity;
import com.arangodb.model.CollectionCreateOptions;
import com.arangodb.model.CollectionPropertiesOptions;
import com.arangodb.model.CollectionSchema;
import com.arangodb.model.DBCreateOptions;
import com.arangodb.model.DatabaseOptions;
import com.arangodb.model.DatabaseUsersOptions;
import com.arangodb.model.DocumentCreateOptions;
import com.arangodb.model.OverwriteMode;
import com.arangodb.model.PersistentIndexOptions;
import com.arangodb.util.RawJson;
import dev.cairn.json.Json;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Definition;
import dev.cairn.store.spi.Projection;
import dev.cairn.store.spi.StoreUrl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Creates and lists what is in a database. None of this can be in a transaction, so each step is safe to repeat. */
final class Layout {
    /** No table can have this name. */
    private static final String CATALOGUE = "cairn-tables";

    private static final String ONE_SHARD = "single";
    private static final String ORDER_INDEX = "cairn_order_";

    private final Server server;
    private final ArangoDatabase database;
    private final int copies;
    private final int writeConcern;
    private volatile List<Table> lastSeen = List.of();

    Layout(Server server, ArangoDatabase database) {
        this.server = server;
        this.database = database;
        copies = server.url().number(Server.REPLICATION_FACTOR, 3);
        writeConcern = server.url().number(Server.WRITE_CONCERN, Math.min(2, copies));
        if (writeConcern > copies) {
            throw StoreUrl.invalid(Server.WRITE_CONCERN + " cannot be more than " + Server.REPLICATION_FACTOR);
        }
    }

    /** Only a cluster reports how a database or collection is sharded and copied. */
    List<Table> create() {
        DatabaseEntity found = describeOrCreate();
        if (found.getReplicationFactor() != null && !ONE_SHARD.equals(found.getSharding())) {
            throw unfit("the database " + database.name() + " is sharded, so its transactions would not be atomic."
                    + " Create it with sharding \"single\", or let Cairn create it");
        }
        createCollection(CATALOGUE, CollectionType.DOCUMENT);
        return tables();
    }

    List<Table> tables() {
        return definitions().stream().map(Definition::table).toList();
    }

    List<Definition> definitions() {
        Queries queries = new Queries(database, null, server.url().searchLimit());
        Bindings bindings = new Bindings();
        String text = "FOR Doc IN " + bindings.collection(CATALOGUE) + " RETURN Doc";
        List<Definition> definitions = queries.run(bindings.query(text), queries.deadline()).stream()
                .map(row -> Definition.read(
                        row.path("format").asInt(), row.path("definition").asText()))
                .sorted(Comparator.comparing(known -> known.table().name()))
                .toList();
        lastSeen = definitions.stream().map(Definition::table).toList();
        return definitions;
    }

    /** May lack a table that another process has just defined. */
    List<Table> lastSeen() {
        return lastSeen;
    }

    void prepare(Table table) {
        createCollection(table.name(), table.vertices() == null ? CollectionType.DOCUMENT : CollectionType.EDGES);
        ArangoCollection collection = database.collection(table.name());
        index(collection, "cairn_key", "keyOrder");
        List<String> wanted = new ArrayList<>();
        if (Projection.hasLabels(table)) {
            wanted.add("cairn_labels");
            index(collection, "cairn_labels", "labels[*]");
        }
        for (String field : table.ordered()) {
            wanted.add(ORDER_INDEX + field);
            index(collection, ORDER_INDEX + field, "order." + field, "keyOrder");
        }
        collection.getIndexes().stream()
                .filter(index ->
                        index.getName().matches("cairn_(terms|labels|order_.*)") && !wanted.contains(index.getName()))
                .forEach(index -> collection.deleteIndex(index.getId()));
    }

    /** A process that writes format 1 knows no labels, and what it wrote would be missed by searches. */
    void refuseOldWriters(Table table) {
        CollectionSchema labelled = new CollectionSchema()
                .setRule("{\"type\":\"object\",\"required\":[\"labels\"]}")
                .setLevel(CollectionSchema.Level.STRICT)
                .setMessage("A newer Cairn has upgraded this store");
        database.collection(table.name()).changeProperties(new CollectionPropertiesOptions().schema(labelled));
    }

    /** The last step, so that a change that was cut short is made again. */
    List<Table> publish(Table table) {
        Map<String, Object> entry =
                Map.of("_key", table.name(), "format", Definition.FORMAT, "definition", Json.write(table));
        database.collection(CATALOGUE)
                .insertDocument(
                        RawJson.of(Json.write(entry)),
                        new DocumentCreateOptions().overwriteMode(OverwriteMode.replace));
        return tables();
    }

    private DatabaseEntity describeOrCreate() {
        try {
            return database.getInfo();
        } catch (ArangoDBException e) {
            if (Errors.number(e) != Errors.NO_DATABASE) {
                throw e;
            }
        }
        DBCreateOptions options = new DBCreateOptions()
                .name(database.name())
                .users(List.of(new DatabaseUsersOptions().username(server.user())))
                .options(new DatabaseOptions()
                        .sharding(ONE_SHARD)
                        .replicationFactor(copies)
                        .writeConcern(writeConcern));
        unlessThere(() -> server.driver().createDatabase(options));
        return database.getInfo();
    }

    private void createCollection(String name, CollectionType type) {
        unlessThere(() -> database.createCollection(
                name, new CollectionCreateOptions().type(type).waitForSync(true)));
        CollectionPropertiesEntity made = database.collection(name).getProperties();
        if (made.getReplicationFactor() != null
                && made.getReplicationFactor().get() instanceof Integer factor
                && made.getWriteConcern() != null
                && (factor < copies || made.getWriteConcern() < writeConcern)) {
            throw unfit("the collection %s has replicationFactor %s and writeConcern %s, but the URL asks for %s and %s"
                    .formatted(name, factor, made.getWriteConcern(), copies, writeConcern));
        }
    }

    /** Every transaction declares every table, so a build that locked one table would stop them all. */
    private static void index(ArangoCollection collection, String name, String... fields) {
        collection.ensurePersistentIndex(
                List.of(fields), new PersistentIndexOptions().name(name).inBackground(true));
    }

    private static void unlessThere(Runnable create) {
        try {
            create.run();
        } catch (ArangoDBException e) {
            if (Errors.number(e) != Errors.NAME_TAKEN) {
                throw e;
            }
        }
    }

    private RuntimeException unfit(String why) {
        return server.unavailable(why, new IllegalStateException(why));
    }
}
