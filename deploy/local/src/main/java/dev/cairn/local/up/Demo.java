package dev.cairn.local.up;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.search.Columns;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A sample, three scans of it and a result. Loading it again adds only what is missing. */
record Demo(Api api) {
    private static final String WHERE = "md.temperature > 300";
    private static final String SORT = "title";

    void load() throws IOException {
        try (InputStream in = Objects.requireNonNull(Demo.class.getResourceAsStream("demo.json"))) {
            JsonNode demo = Json.read(in.readAllBytes(), JsonNode.class);
            createIfAbsent("/v1/schemas", "name", demo.path("schema"));
            demo.path("records").forEach(record -> createIfAbsent("/v1/records", "alias", record));
        }
    }

    void showSearch(String cairn, Terminal terminal) {
        terminal.line("$ " + cairn + " search '" + WHERE + "' --sort " + SORT);
        JsonNode found = api.post("/v1/search")
                .json(Map.of("where", WHERE, "sort", List.of(SORT)))
                .send();
        Columns.table(Columns.suggestedBy(WHERE)).print(found.path("items").valueStream(), terminal);
        terminal.line("");
    }

    private void createIfAbsent(String route, String nameField, JsonNode thing) {
        try {
            api.get(route + "/{}", thing.path(nameField).asText()).send();
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            api.post(route).json(thing).send();
        }
    }
}
