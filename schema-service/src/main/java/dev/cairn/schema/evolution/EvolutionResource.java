package dev.cairn.schema.evolution;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.schema.catalogue.Definition;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/schemas")
@Tag(name = "Schemas")
public final class EvolutionResource {
    private final Evolution evolution;
    private final CurrentRequest request;

    EvolutionResource(Evolution evolution, CurrentRequest request) {
        this.evolution = evolution;
        this.request = request;
    }

    @POST
    @Path("{ref}/compatibility")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.READ)
    @Operation(summary = "Say whether this version's data fits a new definition, and the reverse")
    public Compatibility compare(@RestPath String ref, @LargeBody Definition.Draft body) {
        return evolution.compare(request.caller(), ref, body);
    }
}
