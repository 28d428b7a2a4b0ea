package dev.cairn.data.sharing.trash;

import dev.cairn.data.records.RecordReply;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/v1/records")
@Tag(name = "Trash")
public final class RecordTrashResource {
    private final Trash trash;
    private final CurrentRequest request;

    RecordTrashResource(Trash trash, CurrentRequest request) {
        this.trash = trash;
        this.request = request;
    }

    @DELETE
    @Path("/{ref}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Move a record to the trash, or purge it for good")
    public void deleteRecord(@RestPath String ref, @RestQuery boolean purge) {
        trash.deleteRecord(request.caller(), ref, purge, request.precondition());
    }

    @POST
    @Path("/{ref}/restore")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Bring a record back from the trash")
    public RecordReply restoreRecord(@RestPath String ref) {
        return trash.restoreRecord(request.caller(), ref, request.precondition());
    }
}
