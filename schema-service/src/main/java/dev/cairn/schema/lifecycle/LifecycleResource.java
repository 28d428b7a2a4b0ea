package dev.cairn.schema.lifecycle;

import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaView;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/schemas")
@Tag(name = "Schemas")
public final class LifecycleResource {
    private final Lifecycle lifecycle;
    private final CurrentRequest request;

    LifecycleResource(Lifecycle lifecycle, CurrentRequest request) {
        this.lifecycle = lifecycle;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Create version 0 of a schema")
    public RestResponse<SchemaView> create(@LargeBody NewSchema body) {
        return created(lifecycle.create(request.caller(), body, request.idempotency(body)));
    }

    @POST
    @Path("{ref}/versions")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIfMatch
    @TakesIdempotencyKey
    @Operation(summary = "Add a version; what is left out carries over")
    public RestResponse<SchemaView> revise(@RestPath String ref, @LargeBody SchemaChange body) {
        return created(
                lifecycle.revise(request.caller(), ref, body, request.precondition(), request.idempotency(body)));
    }

    @PATCH
    @Path("{ref}")
    @Consumes({MediaType.APPLICATION_JSON, "application/merge-patch+json"})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change a version in place; each field given replaces the stored one")
    public SchemaView update(@RestPath String ref, @LargeBody SchemaChange body) {
        return lifecycle.update(request.caller(), ref, body, request.precondition());
    }

    @DELETE
    @Path("{ref}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Delete a version, given as name:version")
    public void delete(@RestPath String ref) {
        lifecycle.delete(request.caller(), SchemaId.parse(ref), request.precondition());
    }

    private static RestResponse<SchemaView> created(SchemaView schema) {
        return Created.at("/v1/schemas/" + schema.id(), schema);
    }
}
