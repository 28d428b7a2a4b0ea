package dev.cairn.data.api.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.cairn.json.Json;
import dev.cairn.platform.Hashes;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A JSON Schema with its resources and the stored schemas that it refers to, and where each {@code $ref} leads. */
final class SchemaDocuments {
    /** A URI means something only within one stored schema. */
    private record Address(String schema, String uri) {}

    private static final String BASE = "cairn:/";

    private final Map<Address, JsonNode> targets = new HashMap<>();
    private final Map<String, JsonNode> stored = new HashMap<>();
    private final IdentityHashMap<JsonNode, Address> bases = new IdentityHashMap<>();
    private final JsonNode root;

    /** From a schema as its service shows it. */
    SchemaDocuments(JsonNode described) {
        root = add(described);
        described.path("resolved").forEach(this::add);
    }

    /** The same for the same content, whatever happens to the description and the count of uses. */
    static String fingerprint(JsonNode described) {
        return Hashes.sha256(Json.bytes(
                Stream.concat(Stream.of(described), described.path("resolved").valueStream())
                        .map(schema -> Stream.of("id", "engine", "definition", "resources")
                                .map(schema::get)
                                .toList())
                        .toList()));
    }

    JsonNode root() {
        return root;
    }

    /** Missing if the schema has no {@code $ref}, or one that leads nowhere. */
    JsonNode target(JsonNode schema) {
        Address base = bases.get(schema);
        if (base == null) {
            return MissingNode.getInstance();
        }
        String[] parts = schema.path("$ref").asText().split("#", 2);
        String fragment = parts.length == 1
                ? ""
                : URLDecoder.decode(
                        parts[1].replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
        String id = parts[0].toLowerCase(Locale.ROOT);
        Address document = stored.containsKey(id)
                ? new Address(id, BASE)
                : new Address(base.schema(), resolve(base.uri(), parts[0]));
        return fragment.isEmpty() || fragment.startsWith("/")
                ? find(document).at(fragment)
                : find(new Address(document.schema(), document.uri() + "#" + fragment));
    }

    private JsonNode find(Address address) {
        return targets.getOrDefault(address, MissingNode.getInstance());
    }

    private JsonNode add(JsonNode schema) {
        String id = schema.path("id").asText();
        if (!schema.path("engine").asText().equals("json-schema")) {
            return MissingNode.getInstance();
        }
        JsonNode definition = parsed(schema.path("definition"));
        stored.put(id, definition);
        addDocument(definition, new Address(id, BASE));
        schema.path("resources").forEachEntry((uri, text) -> {
            JsonNode resource = parsed(text);
            // A relative name may be meant from the definition's own $id.
            addDocument(resource, new Address(id, resolve(BASE, uri)));
            targets.putIfAbsent(
                    new Address(id, resolve(resolve(BASE, definition.path("$id").asText()), uri)), resource);
        });
        return definition;
    }

    private void addDocument(JsonNode document, Address address) {
        targets.put(address, document);
        index(document, address, address);
    }

    private void index(JsonNode node, Address document, Address outer) {
        String id = node.path("$id").asText();
        Address base = new Address(outer.schema(), resolve(outer.uri(), id.replaceFirst("#.*", "")));
        targets.putIfAbsent(base, node);
        String anchor =
                id.startsWith("#") ? id.substring(1) : node.path("$anchor").asText();
        if (!anchor.isEmpty()) {
            Stream.of(base, document)
                    .forEach(at -> targets.putIfAbsent(new Address(at.schema(), at.uri() + "#" + anchor), node));
        }
        if (node.path("$ref").isTextual()) {
            bases.put(node, base);
        }
        node.valueStream().filter(JsonNode::isContainerNode).forEach(child -> index(child, document, base));
    }

    private static String resolve(String base, String reference) {
        try {
            return reference.isEmpty()
                    ? base
                    : new URI(base).resolve(new URI(reference)).toString();
        } catch (URISyntaxException e) {
            return reference;
        }
    }

    /** A definition that is a string holds YAML. One that cannot be read here has no types, and is plain JSON. */
    private static JsonNode parsed(JsonNode definition) {
        try {
            return definition.isTextual() ? new YAMLMapper().readTree(definition.asText()) : definition;
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
