package dev.cairn.e2e.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import graphql.introspection.IntrospectionQuery;
import java.util.Map;

/** The types of the plain GraphQL API and of one typed API, from their introspection. */
final class GraphQlTerms {
    /** The typed API of a release was made from this, so add to it but change nothing. */
    private static final String SCAN = """
            {"title": "Scan", "type": "object", "required": ["kelvin"],
             "properties": {"kelvin": {"type": "number"}, "frames": {"type": "integer"}, "dark": {"type": "boolean"},
                            "phase": {"enum": ["cubic", "tetragonal"]}, "eo:cloud.cover": {"type": "string"},
                            "anything": {}, "labels": {"type": "array", "items": {"type": "string"}},
                            "stage": {"type": "object", "properties": {"tilt": {"type": "number"}}},
                            "peaks": {"type": "array", "items": {"$ref": "#/$defs/Peak"}}},
             "$defs": {"Peak": {"type": "object", "properties": {"height": {"type": "number"}}}}}""";

    private GraphQlTerms() {}

    static Terms servedBy(Cairn cairn) {
        User user = cairn.newUser();
        user.post("/v1/schemas", Map.of("name", user.name(), "definition", Json.parse(SCAN)))
                .expect(201);
        Terms terms = new Terms();
        Map<String, String> introspection = Map.of("query", IntrospectionQuery.INTROSPECTION_QUERY);
        describe("plain", user.post("/v1/graphql", introspection).at("/data/__schema"), terms);
        describe(
                "typed",
                user.post("/v1/graphql/" + user.name() + ":0", introspection).at("/data/__schema"),
                terms);
        return terms;
    }

    static void describe(String api, JsonNode schema, Terms terms) {
        for (JsonNode type : schema.path("types")) {
            if (name(type).startsWith("__")) {
                continue;
            }
            String subject = api + " " + name(type);
            terms.promise(subject, "is " + type.path("kind").asText());
            type.path("enumValues").forEach(value -> terms.promise(subject, "has " + name(value)));
            type.path("possibleTypes").forEach(member -> terms.promise(subject, "may be " + name(member)));
            type.path("inputFields").forEach(field -> input(subject, subject + "." + name(field), field, terms));
            type.path("fields").forEach(field -> output(subject + "." + name(field), field, terms));
        }
    }

    private static void output(String subject, JsonNode field, Terms terms) {
        terms.promise(subject, "gives " + spelling(field.path("type")).replaceFirst("!$", ""));
        if (spelling(field.path("type")).endsWith("!")) {
            terms.promise(subject, "is never null");
        }
        field.path("args").forEach(argument -> input(subject, subject + "(" + name(argument) + ")", argument, terms));
    }

    private static void input(String owner, String subject, JsonNode value, Terms terms) {
        String type = spelling(value.path("type"));
        terms.promise(subject, "takes " + type.replaceFirst("!$", ""));
        if (value.hasNonNull("defaultValue")) {
            terms.promise(subject, "defaults to " + value.path("defaultValue").asText());
        } else if (type.endsWith("!")) {
            terms.need(owner, name(value));
        }
    }

    private static String spelling(JsonNode type) {
        return switch (type.path("kind").asText()) {
            case "NON_NULL" -> spelling(type.path("ofType")) + "!";
            case "LIST" -> "[" + spelling(type.path("ofType")) + "]";
            default -> name(type);
        };
    }

    private static String name(JsonNode node) {
        return node.path("name").asText();
    }
}
