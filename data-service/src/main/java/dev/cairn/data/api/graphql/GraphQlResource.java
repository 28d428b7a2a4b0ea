package dev.cairn.data.api.graphql;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/graphql")
@Tag(name = "GraphQL")
@Consumes(MediaType.APPLICATION_JSON)
public final class GraphQlResource {
    private final GraphQl graphQl;
    private final CurrentRequest request;

    GraphQlResource(GraphQl graphQl, CurrentRequest request) {
        this.graphQl = graphQl;
        this.request = request;
    }

    @POST
    @Access(Rule.ANYONE)
    @Operation(summary = "Query records, collections and links with GraphQL; mutations need the write scope")
    public GraphQlReply run(GraphQlRequest query) {
        return graphQl.run(request.caller(), query);
    }

    @POST
    @Path("/{schema}")
    @Access(Rule.READ)
    @Operation(summary = "Use the GraphQL API whose metadata types come from a schema")
    public GraphQlReply runTyped(@RestPath String schema, GraphQlRequest query) {
        return graphQl.runTyped(request.caller(), schema, query);
    }
}
