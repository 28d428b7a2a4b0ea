package dev.cairn.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request body made of the options that were given. An empty value removes its field. */
public final class RequestFields {
    private final ObjectNode given = Json.object();

    public RequestFields with(String name, @Nullable String value) {
        if (value != null) {
            given.put(name, value.isEmpty() ? null : value);
        }
        return this;
    }

    public RequestFields with(String name, List<String> values) {
        if (!values.isEmpty()) {
            ArrayNode array = given.putArray(name);
            values.stream().filter(value -> !value.isEmpty()).forEach(array::add);
        }
        return this;
    }

    public ObjectNode json() {
        return given;
    }

    public ObjectNode changes() {
        if (given.isEmpty()) {
            throw new CliException("Name something to change. See --help.");
        }
        return given;
    }
}
