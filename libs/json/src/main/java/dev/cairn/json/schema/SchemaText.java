package dev.cairn.json.schema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.yaml.MalformedYamlException;
import dev.cairn.json.yaml.YamlReader;
import java.io.StringReader;

/** A schema's document is JSON, or a string that holds JSON or YAML. */
public final class SchemaText {
    private static final int MAX_VALUES = 500_000;

    private SchemaText() {}

    /** Throws {@link MalformedJsonException} if a string is not one document that JSON can hold. */
    public static JsonNode read(JsonNode document) {
        if (!document.isTextual()) {
            return document;
        }
        String text = document.asText();
        String content = text.startsWith("\uFEFF") ? text.substring(1) : text;
        try {
            return Json.parse(content);
        } catch (MalformedJsonException notJson) {
            return yaml(content);
        }
    }

    private static JsonNode yaml(String text) {
        try {
            return new YamlReader(new StringReader(text), MAX_VALUES, false)
                    .single()
                    .asSchema();
        } catch (MalformedYamlException e) {
            throw new MalformedJsonException("", String.valueOf(e.getMessage()));
        }
    }
}
