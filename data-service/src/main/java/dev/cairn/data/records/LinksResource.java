package dev.cairn.data.records;

import dev.cairn.data.model.Link;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.json.JsonText;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/records")
@Tag(name = "Links")
public final class LinksResource {
    private final RecordLinks links;
    private final CurrentRequest request;

    LinksResource(RecordLinks links, CurrentRequest request) {
        this.links = links;
        this.request = request;
    }

    @POST
    @Path("/{ref}/links")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIfMatch
    @TakesIdempotencyKey
    @Operation(summary = "Link a record to one that it came from")
    public RestResponse<Link> add(@RestPath String ref, NewLink link) {
        Link added = links.add(request.caller(), ref, link, request.precondition(), request.idempotency(link));
        return Created.at("/v1/records/" + ref + "/links/" + added.id(), added);
    }

    @GET
    @Path("/{ref}/links")
    @Access(Rule.ANYONE)
    @Operation(summary = "List a record's links")
    public Page<Link> list(@RestPath String ref, @BeanParam PagingParameters page) {
        return page.paging().within(links.list(request.caller(), ref), Link::id);
    }

    @GET
    @Path("/{ref}/backlinks")
    @Access(Rule.ANYONE)
    @Operation(summary = "List the links that point at a record")
    public Page<RecordLinks.Backlink> backlinks(@RestPath String ref, @BeanParam PagingParameters page) {
        return links.backlinks(request.caller(), ref, page.paging());
    }

    @GET
    @Path("/{ref}/links/{id}")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read a link")
    public Link get(@RestPath String ref, @RestPath String id) {
        return links.get(request.caller(), ref, id);
    }

    @PATCH
    @Path("/{ref}/links/{id}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change a link's type or target")
    public Link change(@RestPath String ref, @RestPath String id, JsonText patch) {
        return links.change(request.caller(), ref, id, Patch.of(request.contentType(), patch), request.precondition());
    }

    @DELETE
    @Path("/{ref}/links/{id}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Remove a link")
    public void remove(@RestPath String ref, @RestPath String id) {
        links.remove(request.caller(), ref, id, request.precondition());
    }
}
