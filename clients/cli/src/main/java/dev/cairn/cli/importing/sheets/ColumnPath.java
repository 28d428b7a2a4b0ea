package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.util.ArrayList;
import java.util.List;

/** Where a column's values go: under its name, or for {@code size.w}, inside the object that a schema calls "size". */
record ColumnPath(List<String> keys, DeclaredTypes types) {
    private static final int MAX_DEPTH = 20;

    static ColumnPath of(String name, DeclaredTypes schema) {
        List<String> keys = new ArrayList<>();
        DeclaredTypes holder = schema;
        String rest = name;
        for (int end = objectIn(rest, holder); end > 0 && keys.size() < MAX_DEPTH; end = objectIn(rest, holder)) {
            keys.add(rest.substring(0, end));
            holder = holder.member(rest.substring(0, end));
            rest = rest.substring(end + 1);
        }
        keys.add(rest);
        return new ColumnPath(keys, holder.member(rest));
    }

    String pointer() {
        JsonPointer pointer = JsonPointer.empty();
        for (String key : keys) {
            pointer = pointer.appendProperty(key);
        }
        return pointer.toString();
    }

    /** Throws {@link MalformedJsonException} if another column has filled the place. */
    void put(ObjectNode values, JsonNode value) {
        ObjectNode holder = values;
        for (String key : keys.subList(0, keys.size() - 1)) {
            if (holder.hasNonNull(key) && !holder.path(key).isObject()) {
                throw taken();
            }
            holder = holder.hasNonNull(key) ? holder.withObjectProperty(key) : holder.putObject(key);
        }
        String last = keys.get(keys.size() - 1);
        if (!holder.hasNonNull(last)) {
            holder.set(last, value);
        } else if (!value.isNull()) {
            throw taken();
        }
    }

    private MalformedJsonException taken() {
        return new MalformedJsonException(
                "", "'" + keys.get(0) + "' is also given by another column; empty one of them");
    }

    /** The length of the start of the name that is a declared object, or 0. Joined headers have a space for the dot. */
    private static int objectIn(String name, DeclaredTypes holder) {
        for (int i = 1; i + 1 < name.length() && !holder.declares(name); i++) {
            char mark = name.charAt(i);
            if ((mark == '.' || mark == ' ') && holder.declares(name.substring(0, i))) {
                DeclaredTypes inner = holder.member(name.substring(0, i));
                if (inner.declares(name.substring(i + 1)) || (mark == '.' && inner.isObject())) {
                    return i;
                }
            }
        }
        return 0;
    }
}
