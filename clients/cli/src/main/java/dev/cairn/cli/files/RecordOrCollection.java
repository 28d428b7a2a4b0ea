package dev.cairn.cli.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record, or a collection of them. */
record RecordOrCollection(String id, String title, @Nullable String alias) {
    private static final int TITLE_IN_FOLDER_NAME = 50;

    static RecordOrCollection find(Api api, String ref) {
        try {
            return of(api.get("/v1/records/{}", ref).send());
        } catch (ApiException noRecord) {
            try {
                return of(api.get("/v1/collections/{}", ref).send());
            } catch (ApiException noCollection) {
                throw ref.startsWith("c_") ? noCollection : noRecord;
            }
        }
    }

    boolean isCollection() {
        return id.startsWith("c_");
    }

    Stream<RecordOrCollection> items(Api api) {
        return api.get("/v1/collections/{}/items", id).items(Long.MAX_VALUE).map(RecordOrCollection::of);
    }

    /** Titles repeat, so one comes with the id. */
    String folderName() {
        String start = title.codePoints()
                .limit(TITLE_IN_FOLDER_NAME)
                .mapToObj(Character::toString)
                .collect(joining());
        return requireNonNullElse(alias, start + "-" + id).replaceAll("[^\\p{L}\\p{N}._-]+|^[.-]+", "_");
    }

    private static RecordOrCollection of(JsonNode item) {
        return new RecordOrCollection(
                item.path("id").asText(),
                item.path("title").asText(),
                item.path("alias").textValue());
    }
}
