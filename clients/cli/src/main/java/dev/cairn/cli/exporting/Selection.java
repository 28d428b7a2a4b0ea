package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.Pages;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The records to export.
 *
 * @param collection as the API shows it, or a missing node
 */
record Selection(ObjectNode query, JsonNode collection) {
    /** Smaller than the API allows, as a page is held whole and a record may have 4 MiB. */
    private static final int PAGE = 250;

    static Selection of(Api api, ObjectNode query, @Nullable String collection) {
        return new Selection(
                query.removeNulls(),
                collection == null
                        ? MissingNode.getInstance()
                        : api.get("/v1/collections/{}", collection).send());
    }

    boolean isWholeCollection() {
        return query.isEmpty() && collection.isObject();
    }

    boolean isEverything() {
        return query.isEmpty() && !collection.isObject();
    }

    /** Oldest first. */
    Stream<JsonNode> records(Api api) {
        ObjectNode request = query.deepCopy()
                .put("collection", collection.path("id").textValue())
                .put("limit", PAGE);
        request.putArray("sort").add("created");
        return Pages.items(
                Long.MAX_VALUE,
                (cursor, size) -> api.post("/v1/search")
                        .json(request.put("cursor", cursor))
                        .idempotent()
                        .send());
    }

    String title() {
        return collection.path("title").asText("Records from Cairn");
    }

    String description() {
        String scope = collection.isObject() ? "The records in '" + title() + "'" : "The records";
        return isWholeCollection() && collection.hasNonNull("description")
                ? collection.path("description").asText()
                : scope + (query.isEmpty() ? "" : " that match " + query) + ", exported from Cairn.";
    }
}
