package dev.cairn.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.Call;
import dev.cairn.cli.errors.CliException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of a record. Only an external one has a URI, and only an external one may lack a size or checksum. */
public record RemoteFile(
        String path,
        @Nullable Long size,
        @Nullable String sha256,
        @Nullable String uri) {
    /** In the order of their paths, fetched as they are used. */
    public static Stream<RemoteFile> allOf(Api api, String record) {
        return api.get("/v1/records/{}/files", record).items(Long.MAX_VALUE).map(RemoteFile::of);
    }

    /** Adds this external file to a record. */
    public JsonNode register(Api api, String record) {
        return api.post("/v1/records/{}/files", record).json(this).send();
    }

    /** Its place in a local folder. No path that a server sends can lead out of that. */
    public Path placeIn(Path folder) {
        Path top = folder.toAbsolutePath().normalize();
        try {
            Path place = top.resolve(path).normalize();
            if (place.startsWith(top) && !place.equals(top)) {
                return folder.resolve(top.relativize(place));
            }
        } catch (InvalidPathException e) {
            throw new CliException("'" + path + "' cannot be the name of a file on this system.", e);
        }
        throw new CliException("The path '" + path + "' leads out of " + folder + ".");
    }

    static Call call(Api api, String method, String record, String path) {
        String[] segments = (record + "/" + path).split("/", -1);
        return api.call(method, "/v1/records/{}/files" + "/{}".repeat(segments.length - 1), segments);
    }

    private static RemoteFile of(JsonNode item) {
        return new RemoteFile(
                item.path("path").asText(),
                item.hasNonNull("size") ? item.path("size").asLong() : null,
                item.path("sha256").textValue(),
                item.path("uri").textValue());
    }
}
