package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.api.Call;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import dev.cairn.json.Json;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the collections, schemas and link types that a source declares ahead of the records that need them. */
final class Definitions {
    private static final List<String> MEANING = List.of("definition", "resources", "dialect", "assertFormat", "engine");

    private final ImportContext run;
    private final Api api;
    private final Set<String> refusedCollections = new HashSet<>();
    private final Set<String> refusedSchemas = new HashSet<>();
    private final Map<String, String> linkTypes = new HashMap<>();

    Definitions(ImportContext run) {
        this.run = run;
        this.api = run.api();
    }

    /** Returns the cause if the row is refused. */
    Optional<String> define(Row row, Journal journal) {
        Optional<String> refusal;
        try {
            if (row instanceof Row.Collection collection) {
                refusal = collection(collection, journal);
            } else if (run.task().isDryRun()) {
                refusal = Optional.empty();
            } else {
                refusal = row instanceof Row.Schema schema
                        ? schema(schema.fields())
                        : linkType(((Row.LinkType) row).fields());
            }
        } catch (ApiException e) {
            if (!Refusals.blameTheRow(e)) {
                throw e;
            }
            refusal = Optional.of(ApiException.describe(e.problem()));
        }
        if (refusal.isPresent() && row instanceof Row.Collection collection) {
            refusedCollections.add(collection.formerId());
        } else if (refusal.isPresent() && row instanceof Row.Schema schema) {
            refusedSchemas.add(schema.fields().path("id").asText());
        }
        return refusal;
    }

    /** Why a record cannot be stored as it was, if it cannot. */
    Optional<String> lacking(Row.Read record) {
        if (record.ties().collections().stream().anyMatch(refusedCollections::contains)) {
            return Optional.of("its collection was refused");
        }
        return lackingSchema(record.fields().path("schema").asText());
    }

    /** The ids here of a record's collections. One that the source did not declare stands for the destination. */
    Stream<String> collections(Ties ties) {
        return ties.collections().stream().map(this::collectionId).distinct();
    }

    String linkType(String formerId) {
        return linkTypes.getOrDefault(formerId, formerId);
    }

    private String collectionId(String formerId) {
        return run.ids().get("collection " + formerId).orElse(run.destination().id());
    }

    private Optional<String> lackingSchema(String id) {
        return refusedSchemas.contains(id) ? Optional.of("its schema " + id + " was refused") : Optional.empty();
    }

    private Optional<String> collection(Row.Collection row, Journal journal) {
        if (run.task().matching().corrects()) {
            return Optional.of("--key looks in one collection only; import this one on its own, with --collection");
        }
        ObjectNode fields = row.fields();
        String parent = fields.path("parent").asText();
        Optional<String> refusal = refusedCollections.contains(parent)
                ? Optional.of("the collection above it was refused")
                : lackingSchema(fields.path("requiredSchema").asText());
        String name = "collection " + row.formerId();
        if (refusal.isPresent() || run.ids().get(name).isPresent()) {
            return refusal;
        }
        String key = journal.keyOf(name);
        String id = journal.earlier(key).or(() -> existing(row)).orElseGet(() -> {
            JournalledRequest request =
                    JournalledRequest.of("/v1/collections", fields.put("parent", collectionId(parent)), List.of(key));
            return journal.send(request).get(0).path("id").asText();
        });
        run.ids().put(name, id);
        return Optional.empty();
    }

    private Optional<String> existing(Row.Collection row) {
        if (!row.mayExist()) {
            return Optional.empty();
        }
        return api.get(
                        "/v1/collections/{}",
                        run.destination().ref(row.fields().path("alias").asText()))
                .find()
                .map(found -> found.path("id").asText());
    }

    /** A schema keeps its name and version, because other schemas and people's queries refer to it by them. */
    private Optional<String> schema(ObjectNode wanted) {
        String id = wanted.path("id").asText();
        String name = wanted.path("name").asText();
        Optional<JsonNode> present = api.get("/v1/schemas/{}", id).find();
        if (present.isPresent()) {
            return MEANING.stream().allMatch(field -> present.get().path(field).equals(wanted.path(field)))
                    ? Optional.empty()
                    : Optional.of("this server has a different schema " + id + "; rename one of the two");
        } else if (refusedSchemas.stream().anyMatch(refused -> refused.startsWith(name + ":"))) {
            return Optional.of("an earlier version of " + id + " was refused");
        }
        int version = wanted.path("version").asInt();
        int latest = api.get("/v1/schemas/{}", name)
                .find()
                .map(found -> found.path("version").asInt())
                .orElse(-1);
        if (latest > version) {
            return Optional.of("this server has later versions of " + name + ", but not " + id);
        }
        ObjectNode body = wanted.deepCopy()
                .retain(Stream.concat(MEANING.stream(), Stream.of("description", "public"))
                        .toList());
        body.putIfAbsent("resources", Json.object());
        if (wanted.path("system").asBoolean()
                && api.get("/v1/auth/me").send().path("admin").asBoolean()) {
            body.put("system", true);
        }
        // Versions only count up, so copies stand in for the first ones if those had been deleted.
        for (int next = latest + 1; next <= version; next++) {
            Call call = next == 0
                    ? api.post("/v1/schemas").json(body.deepCopy().put("name", name))
                    : api.post("/v1/schemas/{}/versions", name).json(body);
            call.idempotent().send();
        }
        for (int copy = 0; latest < 0 && copy < version; copy++) {
            api.delete("/v1/schemas/{}", name + ":" + copy).send();
        }
        return Optional.empty();
    }

    private Optional<String> linkType(ObjectNode wanted) {
        String formerId = wanted.path("id").asText();
        Optional<String> project = run.destination().project();
        if (project.isEmpty()) {
            return Optional.of("the link type " + formerId + " needs a project; give --collection p:PROJECT:root");
        }
        String id = project.get() + ":" + wanted.path("name").asText();
        if (api.get("/v1/link-types/{}", id).find().isEmpty()) {
            api.post("/v1/link-types")
                    .json(wanted.put("project", project.get()).remove(List.of("kind", "id")))
                    .idempotent()
                    .send();
        }
        linkTypes.put(formerId, id);
        return Optional.empty();
    }
}
