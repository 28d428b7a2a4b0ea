package dev.cairn.data.sharing;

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
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/reach")
@Tag(name = "Sharing")
public final class ReachResource {
    private final AccessReports reports;
    private final CurrentRequest request;

    ReachResource(AccessReports reports, CurrentRequest request) {
        this.reports = reports;
        this.request = request;
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List a user's top collection and everything shared with them")
    public Page<Listing.Entry> reach(@RestQuery @Nullable String user, @BeanParam PagingParameters page) {
        return reports.reach(request.caller(), user, page.paging());
    }
}
