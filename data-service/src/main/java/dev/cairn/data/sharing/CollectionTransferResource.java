package dev.cairn.data.sharing;

import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TasksResource;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/collections")
@Tag(name = "Sharing")
public final class CollectionTransferResource {
    private final OwnershipTransfers transfers;
    private final CurrentRequest request;

    CollectionTransferResource(OwnershipTransfers transfers, CurrentRequest request) {
        this.transfers = transfers;
        this.request = request;
    }

    @POST
    @Path("/{ref}/transfer")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(202)
    @TakesIfMatch
    @Operation(summary = "Hand a collection and all in it to another user or project, as a task")
    public RestResponse<TaskReply> transferCollection(
            @RestPath String ref, OwnershipTransfers.Destination destination) {
        return TasksResource.accepted(transfers.collection(request.caller(), ref, destination, request.precondition()));
    }
}
