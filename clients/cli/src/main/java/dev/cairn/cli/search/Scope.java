package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Call;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that narrow a search. */
final class Scope {
    @Option(names = "--text", paramLabel = "WORDS", description = "Words in the title, description, tags or metadata.")
    private @Nullable String text;

    @Option(names = "--collection", paramLabel = "REF", description = "Only in this collection and those inside it.")
    private @Nullable String collection;

    @Option(names = "--schema", paramLabel = "ID", description = "Only records with this schema.")
    private @Nullable String schema;

    @Option(names = "--tag", paramLabel = "TAG", description = "Only records with this tag. Repeatable.")
    private List<String> tags = new ArrayList<>();

    boolean hasText() {
        return text != null;
    }

    Call narrowing(Call get, @Nullable String where) {
        return get.query("where", where)
                .query("text", text)
                .query("collection", collection)
                .query("schema", schema)
                .queryEach("tag", tags);
    }

    /** A request's body: the search, and the fields of a record that says what else is asked. */
    ObjectNode request(@Nullable String where, Record asked) {
        return request(where).setAll(Json.convert(asked, ObjectNode.class));
    }

    ObjectNode request(@Nullable String where) {
        ObjectNode request = Json.object()
                .put("where", where)
                .put("text", text)
                .put("collection", collection)
                .put("schema", schema);
        tags.forEach(tag -> request.withArray("tags").add(tag));
        request.properties().removeIf(field -> field.getValue().isNull());
        return request;
    }
}
