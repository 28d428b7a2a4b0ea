package dev.cairn.data.search;

import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.search.SavedQueries.QueryReply;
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

@Path("/v1/queries")
@Tag(name = "Search")
public final class QueriesResource {
    private final SavedQueries queries;
    private final CurrentRequest request;

    QueriesResource(SavedQueries queries, CurrentRequest request) {
        this.queries = queries;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Save a query")
    public RestResponse<QueryReply> create(SavedQueries.QueryFields query) {
        QueryReply created = queries.create(request.caller(), query, request.idempotency(query));
        return Created.at("/v1/queries/" + created.id(), created);
    }

    @GET
    @Access(Rule.ANYONE)
    @Operation(summary = "List your saved queries and those shared with you")
    public Page<QueryReply> list(@BeanParam PagingParameters page) {
        return queries.list(request.caller(), page.paging());
    }

    @GET
    @Path("/{id}")
    @Access(Rule.ANYONE)
    @Operation(summary = "Read a saved query")
    public QueryReply get(@RestPath String id) {
        return queries.get(request.caller(), id);
    }

    @GET
    @Path("/{id}/results")
    @Access(Rule.ANYONE)
    @Operation(summary = "Run a saved query with your own rights")
    public SearchReply run(@RestPath String id, @BeanParam PagingParameters page) {
        return queries.run(request.caller(), id, page.limit(), page.cursor());
    }

    @PATCH
    @Path("/{id}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change or share a saved query")
    public QueryReply update(@RestPath String id, JsonText patch) {
        return queries.update(request.caller(), id, Patch.of(request.contentType(), patch), request.precondition());
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Delete a saved query")
    public void delete(@RestPath String id) {
        queries.delete(request.caller(), id, request.precondition());
    }
}
