package dev.cairn.data.api.description;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.cairn.json.Json;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/q")
public final class DescriptionResource {
    public enum Format {
        JSON,
        YAML
    }

    private final DescriptionClient descriptions;

    DescriptionResource(DescriptionClient descriptions) {
        this.descriptions = descriptions;
    }

    @GET
    @Path("/openapi")
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response negotiated(@RestQuery @Nullable Format format, @RestHeader("Accept") @Nullable String accept)
            throws IOException {
        boolean json = format == null ? accept != null && accept.contains("json") : format == Format.JSON;
        return json ? json() : yaml();
    }

    @GET
    @Path("/openapi.json")
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response json() {
        return Response.ok(Json.bytes(descriptions.whole()), MediaType.APPLICATION_JSON)
                .build();
    }

    @GET
    @Path("/openapi.yaml")
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response yaml() throws IOException {
        return Response.ok(new YAMLMapper().writeValueAsBytes(descriptions.whole()), "application/yaml")
                .build();
    }
}
