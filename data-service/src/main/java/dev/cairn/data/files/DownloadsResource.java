package dev.cairn.data.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.files.contents.ContentStore;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Serves the bytes of files, always as an attachment that no browser runs or shows. */
@Path("/v1/downloads")
@Tag(name = "Files")
public final class DownloadsResource {
    private static final int BUFFER_BYTES = 128 << 10;
    private static final int NOT_SATISFIABLE = 416;

    private final FileLinks links;
    private final ContentStore contents;

    DownloadsResource(FileLinks links, ContentStore contents) {
        this.links = links;
        this.contents = contents;
    }

    @GET
    @Produces(MediaType.WILDCARD)
    @Access(Rule.OPEN)
    @Operation(summary = "Download a file by a link from /v1/records/{ref}/file-links")
    public Response follow(@RestQuery @Nullable String token, @Context HttpServerRequest http) {
        return serve(links.follow(requireNonNullElse(token, "")), contents, http);
    }

    static Response serve(RecordFile file, ContentStore contents, HttpServerRequest http) {
        FileCondition condition = conditionOf(http);
        condition.checkMatch(Optional.of(file));
        String tag = "\"" + file.sha256() + "\"";
        if (condition.isKnown(file)) {
            return Response.notModified().header(HttpHeaders.ETAG, tag).build();
        }
        Optional<ByteRange> asked = Optional.ofNullable(http.getHeader("Range"))
                .filter(unused ->
                        requireNonNullElse(http.getHeader("If-Range"), tag).equals(tag))
                .flatMap(header -> ByteRange.parse(header, file.bytes()));
        ByteRange range = asked.orElse(new ByteRange(0, file.bytes()));
        ResponseBuilder response = Response.ok();
        if (asked.isPresent()) {
            response.status(Response.Status.PARTIAL_CONTENT).header("Content-Range", range.contentRange(file.bytes()));
            if (range.length() == 0) {
                return pastTheEnd(response, file);
            }
        }
        if (!http.method().equals(HttpMethod.HEAD)) {
            response.entity(
                    copying(contents.read(requireNonNull(file.content()), range.offset(), range.length()), http));
        }
        return response.type(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_LENGTH, range.length())
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment(file.path().name()))
                .header(HttpHeaders.CACHE_CONTROL, "private, no-cache")
                .header(HttpHeaders.ETAG, tag)
                .header("Content-Security-Policy", "default-src 'none'; sandbox")
                .header("Accept-Ranges", "bytes")
                .header("Repr-Digest", DigestHeader.of(requireNonNull(file.sha256())))
                .build();
    }

    static FileCondition conditionOf(HttpServerRequest http) {
        return new FileCondition(http.getHeader(HttpHeaders.IF_MATCH), http.getHeader(HttpHeaders.IF_NONE_MATCH));
    }

    /** The status has gone by the time a read fails, so breaking off is the only way left to tell the client. */
    private static StreamingOutput copying(InputStream bytes, HttpServerRequest http) {
        return out -> {
            try (bytes) {
                byte[] buffer = new byte[BUFFER_BYTES];
                for (int read = bytes.read(buffer); read >= 0; read = bytes.read(buffer)) {
                    awaitSent(http.response());
                    out.write(buffer, 0, read);
                    Traffic.downloaded(read);
                }
            } catch (IOException | RuntimeException e) {
                Logger.getLogger(DownloadsResource.class).infof("A download broke off: %s", e.getMessage());
                http.response().reset();
            }
        };
    }

    /** Vert.x does not count what a worker has handed it until later, so many downloads at once would fill the memory. */
    private static void awaitSent(HttpServerResponse response) {
        if (response.headWritten()) {
            response.write(Buffer.buffer())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }

    private static Response pastTheEnd(ResponseBuilder response, RecordFile file) {
        Problem problem =
                Problem.of(ErrorCode.MALFORMED.because("The range is outside the file's %,d bytes.", file.bytes()));
        return response.status(NOT_SATISFIABLE)
                .type(Problem.MEDIA_TYPE)
                .entity(Json.bytes(Json.convert(problem, ObjectNode.class).put("status", NOT_SATISFIABLE)))
                .build();
    }

    private static String attachment(String name) {
        return "attachment; filename=\"" + name.replaceAll("[^\\w .+-]", "_") + "\"; filename*=UTF-8''"
                + new FilePath(name).escaped();
    }
}
