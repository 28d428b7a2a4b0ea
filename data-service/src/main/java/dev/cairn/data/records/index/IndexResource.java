package dev.cairn.data.records.index;

import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/index")
@Tag(name = "Search")
public final class IndexResource {
    private final RecordIndex index;
    private final IndexCare care;

    IndexResource(RecordIndex index, IndexCare care) {
        this.index = index;
        this.care = care;
    }

    @GET
    @Access(Rule.ADMIN)
    @Operation(summary = "See how the search index of the replica that answers is")
    public IndexStatus status() {
        return index.status();
    }

    @POST
    @Path("/verify")
    @Access(Rule.ADMIN)
    @Operation(summary = "Compare that index with the store, and rebuild if they differ")
    public IndexCare.IndexVerification verify() {
        return care.verify();
    }

    @POST
    @Path("/rebuild")
    @Access(Rule.ADMIN)
    @Operation(summary = "Have every replica build its search index again")
    public void rebuild() {
        care.rebuild();
    }
}
