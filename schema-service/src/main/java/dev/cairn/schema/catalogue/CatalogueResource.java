package dev.cairn.schema.catalogue;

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
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/schemas")
@Tag(name = "Schemas")
public final class CatalogueResource {
    private final Catalogue catalogue;
    private final Browsing browsing;
    private final CurrentRequest request;

    CatalogueResource(Catalogue catalogue, Browsing browsing, CurrentRequest request) {
        this.catalogue = catalogue;
        this.browsing = browsing;
        this.request = request;
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "Search the schemas that you can see")
    public Page<SchemaView> search(
            @RestQuery @Nullable String name,
            @RestQuery @Nullable String text,
            @RestQuery @Nullable String owner,
            @RestQuery @Nullable String sort,
            @BeanParam PagingParameters page) {
        return browsing.search(request.caller(), new Browsing.Search(name, text, owner, sort), page.paging());
    }

    @GET
    @Path("{ref}")
    @Access(Rule.READ)
    @Operation(summary = "View a version; a bare name means the latest")
    public SchemaView view(@RestPath String ref, @RestQuery boolean resolve) {
        return browsing.view(
                request.caller(), catalogue.visible(request.caller(), ref).value(), resolve);
    }

    @GET
    @Path("{ref}/versions")
    @Access(Rule.READ)
    @Operation(summary = "List the versions of a name, oldest first")
    public Page<SchemaView> versions(@RestPath String ref, @BeanParam PagingParameters page) {
        return browsing.versions(request.caller(), ref, page.paging());
    }
}
