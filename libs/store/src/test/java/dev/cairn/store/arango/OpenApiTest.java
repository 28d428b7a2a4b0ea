package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.arango.StandIn.Answer;
import dev.cairn.store.arango.StandIn.Request;
import dev.cairn.store.open.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Checks each kind of request against ArangoDB's own API description, which here lacks only the calls on databases. */
@EnabledIfEnvironmentVariable(
        named = "CAIRN_TEST_DATA",
        matches = ".+",
        disabledReason = "Set CAIRN_TEST_DATA to the folder that holds arango-spec/openapi")
class OpenApiTest {
    private final Map<String, JsonNode> paths = new TreeMap<>();

    @Test
    void everyRequestIsOneThatArangoDbDescribes() throws IOException {
        for (String topic : List.of("collections", "cursors", "documents", "indexes", "stream-transactions")) {
            Path file = Path.of(System.getenv("CAIRN_TEST_DATA"), "arango-spec", "openapi", topic + ".json");
            Json.parse(Files.readString(file)).path("paths").forEachEntry(paths::put);
        }
        List<Request> requests = everyKindOfRequest();

        assertThat(requests.stream().map(Request::call).distinct()).hasSize(15);
        assertThat(requests).allSatisfy(this::check);
    }

    private static List<Request> everyKindOfRequest() {
        Table table = Table.named("notes").orderedBy("at");
        JsonText body = JsonText.parse("{\"at\":\"now\"}");
        Answer stored = Answer.rows("{'_key':'a','_rev':'_x','revision':1}");
        try (StandIn server = new StandIn();
                Store store = Stores.open(server.url(), "test")) {
            server.next(
                    "GET index",
                    new Answer(200, "{'indexes':[{'id':'notes/9','name':'cairn_order_old','type':'persistent'}]}"));
            store.define(table);
            server.next("POST document/notes", Answer.error(409, 1200));
            store.insert(table, List.of(new Document("a", 1, body)));
            server.next(
                    "POST cursor",
                    stored,
                    stored,
                    new Answer(201, "{'hasMore':true,'id':'5','nextBatchId':'2','result':[{'key':'a'}]}"));
            server.next("POST cursor/5.*", Answer.rows("{'key':'b'}"));
            store.replace(table, List.of(new Document("a", 2, body)));
            store.delete(table, Map.of("a", 1L));
            store.get(table, List.of("a"));
            return server.requests.stream()
                    .filter(request -> !request.call().contains(" database"))
                    .toList();
        }
    }

    private void check(Request request) {
        JsonNode operation = operation(request);
        List<String> parameters = operation.path("parameters").findValuesAsText("name");
        for (String pair : Objects.toString(request.uri().getQuery(), "").split("&", -1)) {
            assertThat(pair.isEmpty() || parameters.contains(pair.replaceFirst("=.*", "")))
                    .as("%s takes %s", request.call(), pair)
                    .isTrue();
        }
        if (request.headers().containsKey("x-arango-trx-id")) {
            assertThat(parameters).as(request.call()).contains("x-arango-trx-id");
        }
        if (request.body() instanceof ObjectNode body && request.call().equals("POST cursor")) {
            // ArangoDB's own driver repeats the transaction's header here, whatever its caller does.
            body.remove("streamTransactionId");
        }
        if (!request.body().isMissingNode()) {
            check(request.call(), request.body(), operation.at("/requestBody/content/application~1json/schema"));
        }
    }

    /** A fragment on a path marks a variant, which the body chooses. */
    private JsonNode operation(Request request) {
        List<JsonNode> found = new ArrayList<>();
        String variant = request.body().isArray()
                ? "#multiple"
                : "#" + request.body().path("type").asText();
        paths.forEach((template, operations) -> {
            String pattern = template.replace("{index-id}", ".+").replaceAll("\\{[^}]+}", "[^/]+");
            JsonNode operation = operations.path(request.method().toLowerCase(Locale.ROOT));
            if (!operation.isMissingNode()
                    && (request.uri().getPath() + variant).matches(pattern)
                    && template.contains("#")) {
                found.add(0, operation);
            } else if (!operation.isMissingNode() && request.uri().getPath().matches(pattern)) {
                found.add(operation);
            }
        });
        assertThat(found).as(request.call()).isNotEmpty();
        return found.get(0);
    }

    private static void check(String where, JsonNode value, JsonNode schema) {
        // A value that may be a string or a list is described in words alone.
        boolean fits = switch (schema.path("type").asText()) {
            case "object" -> value.isObject();
            case "array" -> value.isArray();
            case "string" -> value.isTextual();
            case "boolean" -> value.isBoolean();
            case "integer" -> value.isIntegralNumber();
            case "number" -> value.isNumber();
            default -> schema.has("description");
        };
        assertThat(fits)
                .as("%s is described, and has the type %s", where, schema.path("type"))
                .isTrue();
        schema.path("required")
                .forEach(name -> assertThat(value.has(name.asText()))
                        .as("%s has %s", where, name)
                        .isTrue());
        if (schema.has("properties") && !where.contains(" document/")) {
            value.forEachEntry((name, member) ->
                    check(where + " " + name, member, schema.path("properties").path(name)));
        }
        if (schema.has("items")) {
            value.forEach(item -> check(where, item, schema.path("items")));
        }
    }
}
