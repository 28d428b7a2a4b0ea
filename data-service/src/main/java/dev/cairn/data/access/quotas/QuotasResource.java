package dev.cairn.data.access.quotas;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/quotas")
@Tag(name = "Files")
public final class QuotasResource {
    /** In bytes. Without one, the installation's default applies. */
    public record QuotaRequest(@Nullable Long limit) {}

    private final Quotas quotas;
    private final CurrentRequest request;

    QuotasResource(Quotas quotas, CurrentRequest request) {
        this.quotas = quotas;
        this.request = request;
    }

    @GET
    @Path("/{owner}")
    @Access(Rule.READ)
    @Operation(summary = "Read how many bytes a user, or p:<project>, has and may have")
    public Quotas.Quota get(@RestPath String owner) {
        return quotas.get(request.caller(), owner);
    }

    @PUT
    @Path("/{owner}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.ADMIN)
    @Operation(summary = "Set a quota")
    public Quotas.Quota set(@RestPath String owner, QuotaRequest quota) {
        return quotas.set(request.caller(), owner, quota.limit());
    }
}
