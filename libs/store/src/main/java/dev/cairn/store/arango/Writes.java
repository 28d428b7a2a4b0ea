package dev.cairn.store.arango;

import com.arangodb.ArangoCollection;
import com.arangodb.ArangoDBException;
import com.arangodb.entity.ErrorEntity;
import com.arangodb.entity.MultiDocumentEntity;
import com.arangodb.model.DocumentCreateOptions;
import com.arangodb.model.DocumentDeleteOptions;
import com.arangodb.model.DocumentReplaceOptions;
import com.arangodb.util.RawJson;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Retries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The writing half of the port, inside a stream transaction. A batch is answered with success even if some items failed
 * and the rest were written, so each item is checked, and an exception has the transaction aborted.
 */
record Writes(Queries queries) {
    void insert(Table table, List<Document> documents) {
        if (documents.stream().map(Document::key).distinct().count() < documents.size()) {
            throw new DuplicateKeyException(table);
        }
        List<Document> sorted =
                documents.stream().sorted(Comparator.comparing(Document::key)).toList();
        MultiDocumentEntity<?> answer = collection(table)
                .insertDocuments(
                        batch(sorted.stream()
                                .map(document -> Envelopes.wrap(table, document))
                                .toList()),
                        new DocumentCreateOptions().streamTransactionId(queries.transaction()));
        List<String> taken = new ArrayList<>();
        List<Object> items = answer.getDocumentsAndErrors();
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) instanceof ErrorEntity error && error.getErrorNum() == Errors.KEY_TAKEN) {
                taken.add(sorted.get(i).key());
            }
        }
        // A key that the snapshot does not show was taken by a transaction that this one has lost to.
        if (!taken.isEmpty() && !new Reads(queries).versions(table, taken).isEmpty()) {
            throw new DuplicateKeyException(table);
        }
        check(answer, documents.size());
    }

    /** The stored revision must be less than the new one by the step. */
    void replace(Table table, List<Document> documents, int step) {
        Map<String, Long> expected = new HashMap<>();
        documents.forEach(document -> expected.put(document.key(), document.revision() - step));
        if (expected.size() < documents.size()) {
            throw new StaleRevisionException(table);
        }
        Map<String, ObjectNode> current = current(table, expected);
        List<ObjectNode> envelopes = documents.stream()
                .sorted(Comparator.comparing(Document::key))
                .map(document -> Envelopes.wrap(table, document)
                        .<ObjectNode>setAll(Objects.requireNonNull(current.get(document.key()))))
                .toList();
        DocumentReplaceOptions options = new DocumentReplaceOptions()
                .streamTransactionId(queries.transaction())
                .ignoreRevs(false);
        check(collection(table).replaceDocuments(batch(envelopes), options), documents.size());
    }

    void delete(Table table, Map<String, Long> revisionsByKey) {
        List<ObjectNode> selectors = List.copyOf(current(table, revisionsByKey).values());
        DocumentDeleteOptions options = new DocumentDeleteOptions()
                .streamTransactionId(queries.transaction())
                .ignoreRevs(false);
        check(collection(table).deleteDocuments(batch(selectors), options), selectors.size());
    }

    /** For each key in order, the {@code _key} and {@code _rev} with which the server checks again as it writes. */
    private Map<String, ObjectNode> current(Table table, Map<String, Long> expected) {
        Map<String, JsonNode> versions = new Reads(queries).versions(table, expected.keySet());
        Map<String, ObjectNode> selectors = new TreeMap<>();
        expected.forEach((key, revision) -> {
            JsonNode version = versions.get(Envelopes.storedKey(key));
            if (version == null || version.path("revision").asLong() != revision) {
                throw new StaleRevisionException(table);
            }
            selectors.put(key, ((ObjectNode) version).retain("_key", "_rev"));
        });
        return selectors;
    }

    private static void check(MultiDocumentEntity<?> answer, int sent) {
        if (!answer.getErrors().isEmpty()) {
            ArangoDBException failure = new ArangoDBException(answer.getErrors().get(0));
            int number = Errors.number(failure);
            throw number == Errors.KEY_TAKEN || number == Errors.NO_DOCUMENT ? new Retries.Conflict(failure) : failure;
        }
        if (answer.getDocuments().size() != sent) {
            throw new IllegalStateException(
                    "ArangoDB acknowledged " + answer.getDocuments().size() + " of " + sent + " documents");
        }
    }

    private ArangoCollection collection(Table table) {
        return queries.database().collection(table.name());
    }

    private static RawJson batch(List<ObjectNode> envelopes) {
        return RawJson.of(Json.write(envelopes));
    }
}
