package dev.cairn.data.files;

import dev.cairn.data.files.contents.ContentStore;
import dev.cairn.data.model.FilePath;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/records")
@Tag(name = "Files")
public final class FilesResource {
    private static final String FILE = "/{ref}/files/{path:.+}";
    private static final Pattern FILE_URL = Pattern.compile("/v1/records/[^/]+/files/(.*)", Pattern.DOTALL);

    public record FileLinkRequest(String path) {}

    private final RecordFiles files;
    private final Uploads uploads;
    private final FileLinks links;
    private final ContentStore contents;
    private final CurrentRequest request;

    FilesResource(RecordFiles files, Uploads uploads, FileLinks links, ContentStore contents, CurrentRequest request) {
        this.files = files;
        this.uploads = uploads;
        this.links = links;
        this.contents = contents;
        this.request = request;
    }

    @GET
    @Path("/{ref}/files")
    @Access(Rule.ANYONE)
    @Operation(summary = "List a record's files, by path")
    public Page<FileItem> list(@RestPath String ref, @BeanParam PagingParameters page) {
        return files.list(request.caller(), ref, page.paging());
    }

    @POST
    @Path("/{ref}/files")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers({200, 201})
    @Operation(summary = "Add an external file, which stays where it is")
    public RestResponse<FileItem> register(@RestPath String ref, FileItem external, @Context HttpServerRequest http) {
        return reply(files.register(request.caller(), ref, external, DownloadsResource.conditionOf(http)));
    }

    @PUT
    @Path(FILE)
    @Parameter(name = "path", in = ParameterIn.PATH, required = true, schema = @Schema(type = SchemaType.STRING))
    @Produces(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers({200, 201})
    @Operation(summary = "Upload a file in one request, whatever its Content-Type")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.WILDCARD,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    public RestResponse<FileItem> put(@RestPath String ref, @Context HttpServerRequest http) {
        List<String> digests = new ArrayList<>(http.headers().getAll("Repr-Digest"));
        digests.addAll(http.headers().getAll("Content-Digest"));
        return reply(UploadsResource.withBody(
                http,
                body -> uploads.put(
                        request.caller(),
                        new Uploads.Intent(ref, pathOf(http), body.statedLength(), DigestHeader.parse(digests)),
                        DownloadsResource.conditionOf(http),
                        body)));
    }

    @GET
    @Path(FILE)
    @Parameter(name = "path", in = ParameterIn.PATH, required = true, schema = @Schema(type = SchemaType.STRING))
    @Produces(MediaType.WILDCARD)
    @Access(Rule.ANYONE)
    @Operation(summary = "Download a file, or one Range of it")
    public Response download(@RestPath String ref, @Context HttpServerRequest http) {
        return DownloadsResource.serve(files.downloadable(request.caller(), ref, pathOf(http)), contents, http);
    }

    @DELETE
    @Path(FILE)
    @Parameter(name = "path", in = ParameterIn.PATH, required = true, schema = @Schema(type = SchemaType.STRING))
    @Access(Rule.WRITE)
    @Operation(summary = "Remove a file for good")
    public void remove(@RestPath String ref, @Context HttpServerRequest http) {
        files.remove(request.caller(), ref, pathOf(http), DownloadsResource.conditionOf(http));
    }

    @POST
    @Path("/{ref}/file-links")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.ANYONE)
    @Operation(summary = "Make a download link that needs no token for five minutes")
    public FileLinks.FileLink link(@RestPath String ref, FileLinkRequest file) {
        return links.create(request.caller(), ref, new FilePath(file.path()));
    }

    /** From the URL as it was sent: routing resolves '..' and drops what follows a semicolon. */
    private static FilePath pathOf(HttpServerRequest http) {
        Matcher url = FILE_URL.matcher(http.path());
        return FilePath.fromUrl(url.matches() ? url.group(1) : "");
    }

    private static RestResponse<FileItem> reply(RecordFiles.Saved saved) {
        String location = "/v1/records/" + saved.record() + "/files/"
                + new FilePath(saved.file().path()).escaped();
        return saved.replaced() ? RestResponse.ok(saved.file()) : Created.at(location, saved.file());
    }
}
