package dev.cairn.cli.schema;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Show what differs between two definitions, and whether the data of each fits the other.",
        footer = {"  cairn schema diff tem:0 tem:1", "  cairn schema diff tem tem-2.json"})
final class DiffSchemas extends ClientCommand {
    private static final Pattern STORED = Pattern.compile("(?i)(?!.*\\.(json|ya?ml)$)(?!-$)[a-z0-9_.-]+(:\\d+)?");
    private static final List<String> DEFINING =
            List.of("definition", "resources", "dialect", "assertFormat", "engine");
    private static final Map<String, JsonNode> DEFAULTS = Map.of(
            "resources", Json.object(), "dialect", TextNode.valueOf("https://json-schema.org/draft/2020-12/schema"));

    @Parameters(index = "0", paramLabel = "OLD", description = SchemaCommands.REF)
    private String old;

    @Parameters(
            index = "1",
            paramLabel = "NEW",
            description = "Another stored version, or a definition in " + SchemaCommands.DEFINITION)
    private String next;

    @Mixin
    private DefinitionOptions options;

    @Override
    protected void run() throws IOException {
        JsonNode stored = api().get("/v1/schemas/{}", old).send();
        ObjectNode before = definingFields(stored);
        ObjectNode after = STORED.matcher(next).matches() && !Files.isRegularFile(Path.of(next))
                ? definingFields(api().get("/v1/schemas/{}", next).send())
                : before.deepCopy().setAll(options.read(next, api()));
        ObjectNode result = (ObjectNode)
                api().post("/v1/schemas/{}/compatibility", stored.path("id").asText())
                        .json(after)
                        .send();
        compare("", before, after, result.putArray("changes"));
        show(result, () -> {
            result.path("changes").forEach(this::print);
            new ChangeReport(terminal()).compatibility(result);
        });
    }

    /** Defaults are spelled out, since what a request leaves out carries over from the old version. */
    private static ObjectNode definingFields(JsonNode schema) {
        ObjectNode fields = Json.object();
        DEFINING.forEach(name -> fields.set(name, schema.has(name) ? schema.path(name) : DEFAULTS.get(name)));
        return fields;
    }

    private static void compare(String path, JsonNode before, JsonNode after, ArrayNode changes) {
        if (before.isObject() && after.isObject()) {
            Stream.concat(before.propertyStream(), after.propertyStream())
                    .map(Map.Entry::getKey)
                    .distinct()
                    .forEach(key -> compare(
                            path + "/" + key.replace("~", "~0").replace("/", "~1"),
                            before.path(key),
                            after.path(key),
                            changes));
        } else if (!before.equals(after)) {
            ObjectNode change = changes.addObject().put("path", path);
            Map.of("old", before, "new", after).forEach((side, value) -> {
                if (!value.isMissingNode()) {
                    change.set(side, value);
                }
            });
        }
    }

    /** Text of several lines, such as YAML, is shown by the lines that only one side has. */
    private void print(JsonNode change) {
        List<String> before = lines(change.path("old"));
        List<String> after = lines(change.path("new"));
        terminal().line(change.path("path").asText());
        printOnlyIn(before, after, "  - ");
        printOnlyIn(after, before, "  + ");
    }

    private void printOnlyIn(List<String> side, List<String> other, String sign) {
        Map<String, Integer> unmatched = other.stream().collect(toMap(line -> line, line -> 1, Integer::sum));
        for (String line : side) {
            if (unmatched.merge(line, -1, Integer::sum) < 0) {
                terminal().line(sign + line);
            }
        }
    }

    private static List<String> lines(JsonNode value) {
        if (value.isMissingNode()) {
            return List.of();
        }
        return value.asText().contains("\n") ? value.asText().lines().toList() : List.of(Json.write(value));
    }
}
