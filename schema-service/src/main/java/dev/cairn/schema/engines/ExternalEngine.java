package dev.cairn.schema.engines;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.schema.engines.EngineConnection.Answer;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.schema.jsonschema.Messages;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The external schema API. A status that the API does not name is a failure of the engine, never a verdict. */
public final class ExternalEngine {
    private static final int MAX_MESSAGE_LENGTH = 2000;

    private final String remoteName;
    private final Duration requestTimeout;
    private final EngineConnection connection;

    ExternalEngine(String name, EngineSettings.Remote settings, Vertx vertx) {
        this.remoteName = settings.remoteName().orElse(name);
        this.requestTimeout = settings.requestTimeout();
        this.connection = new EngineConnection(name, settings, vertx);
    }

    /** Throws a refusal with the engine's reasons unless it accepts the definition. */
    public void check(Definition definition) {
        if (!definition.resources().isEmpty()) {
            throw ErrorCode.MALFORMED
                    .because("An outside engine takes one document, and no resources.")
                    .at("/resources");
        }
        requireAccepted(connection.call("POST", "/schemas/validate", describe(definition)));
    }

    void put(SchemaId id, Definition definition) {
        ObjectNode body = describe(definition).put("name", id.name()).put("version", Integer.toString(id.version()));
        requireAccepted(connection.call("PUT", "/schemas/" + id, body));
    }

    void delete(SchemaId id) {
        Answer answer = connection.call("DELETE", "/schemas/" + id, null);
        if (answer.status() / 100 != 2 && answer.status() != 404) {
            throw unexpected(answer);
        }
    }

    /** Empty if the engine does not have the schema. */
    Optional<Verdict> validate(SchemaId id, JsonText document) {
        ObjectNode body = Json.object()
                .put("metadata_format", "json")
                .put("engine", remoteName)
                .put("content", document.toString());
        Answer answer = connection.call("POST", "/schemas/" + id + "/validate", body);
        if (answer.status() == 404) {
            return Optional.empty();
        } else if (answer.status() == 422) {
            return Optional.of(Verdict.of(reasons(answer.body(), "")));
        } else if (answer.status() != 200) {
            throw unexpected(answer);
        } else if (!answer.body().isObject() || !answer.body().path("valid").asBoolean(true)) {
            throw connection.unavailable("its answer is not a verdict");
        }
        String warnings = answer.body().path("warnings").asText("");
        return Optional.of(new Verdict(true, List.of(), warnings.isBlank() ? List.of() : List.of(shortened(warnings))));
    }

    Duration requestTimeout() {
        return requestTimeout;
    }

    Refusal unavailable(String reason) {
        return connection.unavailable(reason);
    }

    private ObjectNode describe(Definition definition) {
        JsonNode root = definition.root().tree();
        String content = root.isTextual() ? root.asText() : definition.root().toString();
        return Json.object()
                .put("schema_format", isJson(content) ? "json" : "yaml")
                .put("engine", remoteName)
                .put("content", content);
    }

    private void requireAccepted(Answer answer) {
        if (answer.status() == 422) {
            List<Violation> reasons = reasons(answer.body(), "/definition");
            throw ErrorCode.INVALID
                    .because(
                            "The engine refused the definition: %s",
                            reasons.get(0).message())
                    .with(reasons);
        } else if (answer.status() / 100 != 2) {
            throw unexpected(answer);
        }
    }

    private Refusal unexpected(Answer answer) {
        return connection.unavailable("it answered with HTTP " + answer.status());
    }

    /** The API promises only a message. An engine may add {@code errors} with paths, as Cairn's own does. */
    private static List<Violation> reasons(JsonNode body, String prefix) {
        List<Violation> listed = body.path("errors")
                .valueStream()
                .filter(error -> error.path("message").isTextual())
                .limit(JsonSchema.MAX_VIOLATIONS)
                .map(error -> new Violation(
                        prefix + error.path("path").asText(""),
                        shortened(error.path("message").asText())))
                .toList();
        return listed.isEmpty()
                ? List.of(new Violation(prefix, shortened(body.path("message").asText("the engine gave no reason"))))
                : listed;
    }

    private static String shortened(String message) {
        return Messages.shortened(message, MAX_MESSAGE_LENGTH);
    }

    private static boolean isJson(String content) {
        try {
            return Json.parse(content).isContainerNode();
        } catch (MalformedJsonException e) {
            return false;
        }
    }
}
