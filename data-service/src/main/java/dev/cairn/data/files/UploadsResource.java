package dev.cairn.data.files;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.ReadAhead;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HEAD;
import jakarta.ws.rs.OPTIONS;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** tus 1.0, with its creation, termination and expiration extensions. */
@Path(UploadsResource.PATH)
@Tag(name = "Files")
public final class UploadsResource {
    static final String PATH = "/v1/uploads";
    static final String VERSION = "1.0.0";
    private static final String CHUNK_TYPE = "application/offset+octet-stream";
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final Uploads uploads;
    private final CurrentRequest request;

    UploadsResource(Uploads uploads, CurrentRequest request) {
        this.uploads = uploads;
        this.request = request;
    }

    @OPTIONS
    @Access(Rule.OPEN)
    @Operation(summary = "Ask which version and extensions of tus are served")
    public Response describe() {
        return Response.noContent()
                .header("Tus-Extension", "creation,termination,expiration")
                .build();
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List your unfinished uploads")
    public Page<Uploads.UploadReply> list(@RestQuery @Nullable String record, @BeanParam PagingParameters page) {
        return uploads.unfinished(request.caller(), record, page.paging());
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Operation(summary = "Start a resumable upload; Upload-Metadata carries record, filename and optionally sha256")
    public Response create(@Context HttpServerRequest http) {
        requireVersion(http);
        String metadata = requireNonNullElse(http.getHeader("Upload-Metadata"), "");
        Upload upload = uploads.create(
                request.caller(), UploadMetadata.parse(metadata, count(http, "Upload-Length")), metadata);
        return state(Response.status(Response.Status.CREATED), upload)
                .header(HttpHeaders.LOCATION, PATH + "/" + upload.id())
                .entity(Uploads.UploadReply.of(upload))
                .build();
    }

    @HEAD
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "Ask how far an upload has come")
    public Response offset(@RestPath String id, @Context HttpServerRequest http) {
        requireVersion(http);
        Upload upload = uploads.get(request.caller(), id);
        return state(Response.ok(), upload)
                .header("Upload-Length", upload.length())
                .header("Upload-Metadata", upload.metadata())
                .build();
    }

    @PATCH
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "Send the next bytes of an upload; with the last, the file appears")
    public Response append(@RestPath String id, @Context HttpServerRequest http) {
        return withBody(http, body -> {
            requireVersion(http);
            if (!request.contentType().toLowerCase(Locale.ROOT).startsWith(CHUNK_TYPE)) {
                throw ErrorCode.UNSUPPORTED_MEDIA_TYPE.because("The bytes of an upload are sent as %s.", CHUNK_TYPE);
            }
            Upload upload = uploads.append(request.caller(), id, count(http, "Upload-Offset"), body);
            return state(Response.noContent(), upload).build();
        });
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "Give an upload up, and free its quota")
    public Response terminate(@RestPath String id, @Context HttpServerRequest http) {
        requireVersion(http);
        uploads.terminate(request.caller(), id);
        return Response.noContent().build();
    }

    @POST
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "PATCH, HEAD or DELETE, as X-HTTP-Method-Override says")
    public Response override(@RestPath String id, @Context HttpServerRequest http) {
        return switch (requireNonNullElse(http.getHeader("X-HTTP-Method-Override"), "")) {
            case "PATCH" -> append(id, http);
            case "HEAD" -> offset(id, http);
            case "DELETE" -> terminate(id, http);
            default -> throw ErrorCode.METHOD_NOT_ALLOWED.because("An upload takes PATCH, HEAD and DELETE.");
        };
    }

    /** Hands over the body untouched by any reader. What the work leaves unread is thrown away as it arrives. */
    static <T> T withBody(HttpServerRequest http, Function<Incoming, T> work) {
        String length = http.getHeader(HttpHeaders.CONTENT_LENGTH);
        try {
            return work.apply(
                    new Incoming(new ReadAhead(http, LONGEST_SILENCE), length == null ? null : Long.valueOf(length)));
        } finally {
            if (!http.isEnded()) {
                http.handler(null).resume();
            }
        }
    }

    private static ResponseBuilder state(ResponseBuilder response, Upload upload) {
        return response.header("Upload-Offset", upload.offset())
                .header("Upload-Expires", HTTP_DATE.format(upload.expires()));
    }

    private static void requireVersion(HttpServerRequest http) {
        if (!VERSION.equals(http.getHeader("Tus-Resumable"))) {
            throw ErrorCode.STALE.because("Send the header 'Tus-Resumable: %s'.", VERSION);
        }
    }

    private static long count(HttpServerRequest http, String header) {
        String value = requireNonNullElse(http.getHeader(header), "");
        if (!value.matches("\\d{1,18}")) {
            throw ErrorCode.MALFORMED.because("The header %s must give a number of bytes.", header);
        }
        return Long.parseLong(value);
    }
}
