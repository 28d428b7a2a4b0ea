package dev.cairn.data.sharing.trash;

import dev.cairn.data.sharing.collections.Listing;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/trash")
@Tag(name = "Trash")
public final class TrashResource {
    private final Trash trash;
    private final CurrentRequest request;

    TrashResource(Trash trash, CurrentRequest request) {
        this.trash = trash;
        this.request = request;
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List what is in the trash and yours to restore")
    public Page<Listing.Entry> list(@BeanParam PagingParameters page) {
        return trash.list(request.caller(), page.paging());
    }
}
