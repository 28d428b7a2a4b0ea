package dev.cairn.data.records.lineage;

import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/records")
@Tag(name = "Links")
public final class LineageResource {
    private static final String GRAPHVIZ = "text/vnd.graphviz";

    public enum Format {
        JSON,
        PROV,
        DOT
    }

    private final Lineages lineages;
    private final ServiceSettings settings;
    private final CurrentRequest request;

    LineageResource(Lineages lineages, ServiceSettings settings, CurrentRequest request) {
        this.lineages = lineages;
        this.settings = settings;
        this.request = request;
    }

    @GET
    @Path("/{ref}/lineage")
    @Access(Rule.ANYONE)
    @Operation(summary = "Follow a record's links up to its sources, down to its results, or both")
    @APIResponse(
            responseCode = "200",
            description = "OK",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(anyOf = {Lineage.class, Map.class})),
                @Content(mediaType = GRAPHVIZ, schema = @Schema(description = "The graph in the DOT language"))
            })
    public Response lineage(
            @RestPath String ref,
            @RestQuery @DefaultValue("both") Lineages.Direction direction,
            @RestQuery @Nullable Integer depth,
            @RestQuery List<String> types,
            @RestQuery @DefaultValue("json") Format format) {
        List<String> named = types.stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .filter(type -> !type.isEmpty())
                .toList();
        Lineage lineage = lineages.of(request.caller(), new Lineages.Question(ref, direction, depth, named));
        Response.ResponseBuilder response = switch (format) {
            case JSON -> Response.ok(lineage, MediaType.APPLICATION_JSON);
            case PROV -> Response.ok(Prov.of(lineage, settings.publicUrl()), MediaType.APPLICATION_JSON);
            case DOT -> Response.ok(Dot.of(lineage), GRAPHVIZ + "; charset=utf-8");
        };
        return response.header("Cairn-Truncated", lineage.truncated()).build();
    }
}
