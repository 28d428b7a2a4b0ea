package dev.cairn.data.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.query.Value;
import java.util.ArrayList;
import java.util.List;

/** Gives a field of the metadata another name, or moves it to another object. */
record FieldRename(List<String> from, List<String> to) {
    static FieldRename of(String from, String to, WhereLanguage language) {
        FieldRename rename = new FieldRename(keysOf(from, language), keysOf(to, language));
        if (rename.from.equals(rename.to)) {
            throw ErrorCode.MALFORMED
                    .because("'%s' would be renamed to itself.", from)
                    .at("/rename");
        }
        return rename;
    }

    /** Metadata that lacks the field stays as it is. A field that stays in its object keeps its place there. */
    void applyTo(ObjectNode metadata) {
        JsonNode holder = metadata;
        for (String key : parent(from)) {
            holder = holder.path(key);
        }
        if (!(holder instanceof ObjectNode source) || !source.has(last(from))) {
            return;
        }
        ObjectNode members = Json.object().setAll(source);
        JsonNode value = source.remove(last(from));
        ObjectNode target = metadata;
        for (String key : parent(to)) {
            if (target.has(key) && !target.path(key).isObject()) {
                throw taken(key);
            }
            target = target.withObjectProperty(key);
        }
        if (target.has(last(to))) {
            throw taken(last(to));
        } else if (parent(from).equals(parent(to))) {
            source.removeAll();
            members.forEachEntry((key, member) -> source.set(key.equals(last(from)) ? last(to) : key, member));
        } else {
            target.set(last(to), value);
        }
    }

    private static Refusal taken(String key) {
        return ErrorCode.CONFLICT.because("The record already has '%s', which the rename would overwrite.", key);
    }

    /** What is not written as a path is a key as it stands, such as the name of a sheet's column. */
    private static List<String> keysOf(String field, WhereLanguage language) {
        if (!field.isEmpty() && !field.startsWith("md.") && !field.startsWith("md[")) {
            return List.of(field);
        }
        List<String> keys = new ArrayList<>();
        try {
            for (Value.Step step : language.path(field).steps()) {
                if (!(step instanceof Value.Key key)) {
                    throw ErrorCode.MALFORMED.because("A rename cannot reach into an array. Use a JSON Patch.");
                }
                keys.add(key.name());
            }
        } catch (Refusal refusal) {
            throw refusal.at("/rename");
        }
        return keys.subList(1, keys.size());
    }

    private static List<String> parent(List<String> keys) {
        return keys.subList(0, keys.size() - 1);
    }

    private static String last(List<String> keys) {
        return keys.get(keys.size() - 1);
    }
}
