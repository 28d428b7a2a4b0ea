package dev.cairn.data.records.links;

import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/link-types")
@Tag(name = "Links")
public final class LinkTypesResource {
    private final LinkTypes types;
    private final CurrentRequest request;

    LinkTypesResource(LinkTypes types, CurrentRequest request) {
        this.types = types;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Define a link type for a project")
    public RestResponse<LinkType> create(LinkTypes.NewLinkType type) {
        LinkType created = types.create(request.caller(), type, request.idempotency(type));
        return Created.at("/v1/link-types/" + created.id(), created);
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List the built-in link types and those of your projects")
    public Page<LinkType> list(@BeanParam PagingParameters page) {
        return types.list(request.caller(), page.paging());
    }

    @GET
    @Path("/{id}")
    @Access(Rule.READ)
    @Operation(summary = "Read a link type")
    public LinkType get(@RestPath String id) {
        return types.get(request.caller(), id);
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "Delete a link type that no link uses")
    public void delete(@RestPath String id) {
        types.delete(request.caller(), id);
    }
}
