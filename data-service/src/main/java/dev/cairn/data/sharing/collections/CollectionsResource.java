package dev.cairn.data.sharing.collections;

import dev.cairn.data.model.Kind;
import dev.cairn.data.records.RecordReply;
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
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/collections")
@Tag(name = "Collections")
public final class CollectionsResource {
    private final CollectionEditor collections;
    private final CollectionItems contents;
    private final CurrentRequest request;

    CollectionsResource(CollectionEditor collections, CollectionItems contents, CurrentRequest request) {
        this.collections = collections;
        this.contents = contents;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Create a collection")
    public RestResponse<CollectionReply> create(CollectionFields collection) {
        CollectionReply created = collections.create(request.caller(), collection, request.idempotency(collection));
        return Created.at("/v1/collections/" + created.id(), created);
    }

    @GET
    @Access(Rule.ANYONE)
    @Operation(summary = "List every collection that you may see")
    public Page<CollectionReply> list(@BeanParam PagingParameters page) {
        return contents.allCollections(request.caller(), page.paging());
    }

    @GET
    @Path("/{ref}")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read a collection, with its breadcrumbs")
    public CollectionReply get(@RestPath String ref) {
        return collections.get(request.caller(), ref);
    }

    @PATCH
    @Path("/{ref}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change, move or publish a collection")
    public CollectionReply update(@RestPath String ref, JsonText patch) {
        return collections.update(
                request.caller(), ref, Patch.of(request.contentType(), patch), request.precondition());
    }

    @GET
    @Path("/{ref}/items")
    @Access(Rule.ANYONE)
    @Operation(summary = "List the collections and records directly inside")
    public Page<Listing.Entry> items(
            @RestPath String ref, @RestQuery @Nullable Kind kind, @BeanParam PagingParameters page) {
        return contents.list(request.caller(), ref, kind, page.paging());
    }

    @PUT
    @Path("/{ref}/items/{record}")
    @Access(Rule.WRITE)
    @Operation(summary = "Put a record into this collection as well")
    public RecordReply add(@RestPath String ref, @RestPath String record) {
        return contents.add(request.caller(), ref, record);
    }

    @DELETE
    @Path("/{ref}/items/{record}")
    @Access(Rule.WRITE)
    @Operation(summary = "Take a record out of this collection")
    public void remove(@RestPath String ref, @RestPath String record) {
        contents.remove(request.caller(), ref, record);
    }
}
