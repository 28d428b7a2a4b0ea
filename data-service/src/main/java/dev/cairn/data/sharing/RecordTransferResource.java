package dev.cairn.data.sharing;

import dev.cairn.data.records.RecordReply;
import dev.cairn.platform.http.CurrentRequest;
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

@Path("/v1/records")
@Tag(name = "Sharing")
public final class RecordTransferResource {
    private final OwnershipTransfers transfers;
    private final CurrentRequest request;

    RecordTransferResource(OwnershipTransfers transfers, CurrentRequest request) {
        this.transfers = transfers;
        this.request = request;
    }

    @POST
    @Path("/{ref}/transfer")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Hand a record to another user or project")
    public RecordReply transferRecord(@RestPath String ref, OwnershipTransfers.Destination destination) {
        return transfers.record(request.caller(), ref, destination, request.precondition());
    }
}
