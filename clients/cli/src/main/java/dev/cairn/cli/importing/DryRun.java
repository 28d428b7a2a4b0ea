package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Checks rows without storing any. It needs the server only to validate against a schema. */
final class DryRun {
    private static final Set<String> FIELDS =
            Set.of("title", "description", "alias", "tags", "collection", "schema", "enforce", "metadata", "links");
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_BYTES = 1 << 20;

    private final Supplier<Api> api;
    private final Destination destination;
    private final DiskMap aliases;
    private final Report report;
    private final Set<String> schemasToCome = new HashSet<>();
    private final List<Row.Read> sample = new ArrayList<>();
    private long sampleBytes;

    DryRun(Supplier<Api> api, Destination destination, DiskMap aliases, Report report) {
        this.api = api;
        this.destination = destination;
        this.aliases = aliases;
        this.report = report;
    }

    void accept(Row row) {
        if (row instanceof Row.Read read) {
            ObjectNode record = destination.complete(read.fields());
            shapeFault(record)
                    .or(() -> schemaFault(record))
                    .or(() -> aliasFault(record))
                    .ifPresentOrElse(cause -> report.add(new Outcome.Refused(row.place(), cause)), () -> preview(read));
        } else if (row instanceof Row.Refused refused) {
            report.add(new Outcome.Refused(row.place(), refused.cause()));
        } else if (row instanceof Row.Schema schema) {
            schemasToCome.add(schema.fields().path("id").asText());
        }
    }

    /** Asks whether the first rows look like corrections, if there is a server that will say. */
    void lookForNamesakes() {
        if (sample.isEmpty()) {
            return;
        }
        ObjectNode request = Json.object()
                .put("dryRun", true)
                .put("collection", destination.id())
                .putPOJO("records", sample.stream().map(Row.Read::fields).toList());
        JsonNode results;
        try {
            results = api.get()
                    .post(JournalledRequest.IMPORTS)
                    .json(request)
                    .send()
                    .path("results");
        } catch (CliException unanswered) {
            return;
        }
        for (int i = 0; i < sample.size(); i++) {
            if (results.path(i).hasNonNull("resembles")) {
                report.add(new Outcome.Namesake(
                        sample.get(i).place(), results.path(i).path("resembles").asText()));
            }
        }
    }

    private void preview(Row.Read row) {
        report.preview(row);
        if (sample.size() < SAMPLE_ROWS && sampleBytes < SAMPLE_BYTES) {
            sample.add(row);
            sampleBytes += Json.bytes(row.fields()).length;
        }
    }

    private static Optional<String> shapeFault(ObjectNode record) {
        if (!record.path("title").isTextual() || record.path("title").asText().isBlank()) {
            return Optional.of("/title: expected text");
        } else if (record.hasNonNull("metadata") && !record.path("metadata").isObject()) {
            return Optional.of("/metadata: expected an object");
        }
        return record.propertyStream()
                .map(Map.Entry::getKey)
                .filter(field -> !FIELDS.contains(field))
                .findFirst()
                .map(field -> "unknown field '" + field + "'");
    }

    private Optional<String> aliasFault(ObjectNode record) {
        String alias = record.path("alias").asText("");
        String key = record.path("collection").asText() + " " + alias;
        if (alias.isEmpty()) {
            return Optional.empty();
        } else if (aliases.get(key).isPresent()) {
            return Optional.of("an earlier row has the alias '" + alias + "'");
        }
        aliases.put(key, "taken");
        return Optional.empty();
    }

    private Optional<String> schemaFault(ObjectNode record) {
        String schema = record.path("schema").asText("");
        if (schema.isEmpty()
                || schemasToCome.contains(schema)
                || !record.path("enforce").asBoolean(true)) {
            return Optional.empty();
        }
        JsonNode metadata = record.hasNonNull("metadata") ? record.path("metadata") : Json.object();
        try {
            JsonNode verdict = api.get()
                    .post("/v1/schemas/{}/validate", schema)
                    .json(Map.of("metadata", metadata))
                    .idempotent()
                    .send();
            ObjectNode problem = Json.object()
                    .put("detail", "The metadata does not satisfy the schema " + schema + ".")
                    .set("errors", verdict.path("errors"));
            return verdict.path("valid").asBoolean() ? Optional.empty() : Optional.of(ApiException.describe(problem));
        } catch (ApiException e) {
            if (!Refusals.blameTheRow(e)) {
                throw e;
            }
            return Optional.of(ApiException.describe(e.problem()));
        }
    }
}
