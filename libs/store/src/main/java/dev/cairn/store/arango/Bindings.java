package dev.cairn.store.arango;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The bind parameters of one query. The server refuses one that is unused, so each name given out must be used. */
final class Bindings {
    private final Map<Object, String> values = new LinkedHashMap<>();
    private final Map<String, String> collections = new LinkedHashMap<>();

    /** A query and its parameters. A warning means that some value silently became null, so it is usually an error. */
    record Aql(String text, Map<String, Object> parameters, boolean failOnWarning) {
        Aql allowingWarnings() {
            return new Aql(text, parameters, false);
        }
    }

    /** The value is anything that can be written as JSON. */
    String value(Object value) {
        return "@" + values.computeIfAbsent(value, unused -> "v" + values.size());
    }

    String collection(String name) {
        return "@" + collections.computeIfAbsent(name, unused -> "@c" + collections.size());
    }

    Aql query(String text) {
        Map<String, Object> parameters = new HashMap<>();
        values.forEach((value, name) -> parameters.put(name, value));
        collections.forEach((collection, name) -> parameters.put(name, collection));
        return new Aql(text, parameters, true);
    }
}
