package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads YAML 1.2 as JSON. Unlike in YAML 1.1, {@code NO}, {@code on} and dates stay text. */
public final class Yaml {
    private static final int MAX_DEPTH = 200;
    private static final int MAX_VALUES = 500_000;

    private int values;

    private Yaml() {}

    /** Throws {@link MalformedJsonException} if the text is not one document that JSON can hold. */
    public static JsonNode parse(String text) {
        String content = text.startsWith("\uFEFF") ? text.substring(1) : text;
        try {
            return Json.parse(content);
        } catch (MalformedJsonException notJson) {
            return parseYaml(content);
        }
    }

    private static JsonNode parseYaml(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setCodePointLimit(Integer.MAX_VALUE)
                .setMaxAliasesForCollections(MAX_VALUES)
                .build();
        try {
            Node document = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> new MalformedJsonException("", "the text is empty"));
            return new Yaml().convert(document, "", 0);
        } catch (MarkedYamlEngineException e) {
            String where = e.getProblemMark()
                    .map(mark -> " at line " + (mark.getLine() + 1) + ", column " + (mark.getColumn() + 1))
                    .orElse("");
            throw new MalformedJsonException("", e.getProblem() + where);
        } catch (YamlEngineException e) {
            throw new MalformedJsonException("", String.valueOf(e.getMessage()));
        } catch (StackOverflowError e) {
            throw new MalformedJsonException("", "it is nested too deeply");
        }
    }

    private JsonNode convert(Node node, String path, int depth) {
        values += node instanceof ScalarNode text ? weight(text) : 0;
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new MalformedJsonException("", "it is too deep or too large once its aliases are expanded");
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = Json.array();
            sequence.getValue().forEach(element -> array.add(convert(element, path + "/" + array.size(), depth + 1)));
            return array;
        }
        return node instanceof MappingNode mapping ? object(mapping, path, depth) : scalar((ScalarNode) node, path);
    }

    private JsonNode object(MappingNode mapping, String path, int depth) {
        ObjectNode object = Json.object();
        for (NodeTuple member : mapping.getValue()) {
            if (!(member.getKeyNode() instanceof ScalarNode key)) {
                throw new MalformedJsonException(path, "a key must be text");
            }
            values += weight(key);
            String place = path + Pointers.step(key.getValue());
            if (object.replace(key.getValue(), convert(member.getValueNode(), place, depth + 1)) != null) {
                throw new MalformedJsonException(place, "the key is given twice");
            }
        }
        return object;
    }

    /** An alias repeats a long text as cheaply as a short one. */
    private static int weight(ScalarNode text) {
        return text.getValue().length() / 32;
    }

    private static JsonNode scalar(ScalarNode node, String path) {
        String text = node.getValue();
        if (node.getTag().equals(Tag.NULL)) {
            return NullNode.getInstance();
        } else if (node.getTag().equals(Tag.BOOL)) {
            return BooleanNode.valueOf(Boolean.parseBoolean(text));
        } else if (!node.getTag().equals(Tag.INT) && !node.getTag().equals(Tag.FLOAT)) {
            return TextNode.valueOf(text);
        }
        try {
            Number number = text.startsWith("0x") || text.startsWith("0o")
                    ? new BigInteger(text.substring(2), text.startsWith("0x") ? 16 : 8)
                    : new BigDecimal(text);
            return Json.parse(number.toString());
        } catch (NumberFormatException e) {
            throw new MalformedJsonException(path, text + " is not a JSON number");
        }
    }
}
