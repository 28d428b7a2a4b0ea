package dev.cairn.auth.grants;

import dev.cairn.auth.PublicUrl;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/.well-known/oauth-authorization-server")
@Tag(name = "Sign-in")
public final class MetadataResource {
    private final ServerMetadata metadata;

    MetadataResource(PublicUrl publicUrl) {
        metadata = ServerMetadata.at(publicUrl);
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(summary = "Where and how OAuth clients sign in (RFC 8414)")
    public ServerMetadata getServerMetadata() {
        return metadata;
    }
}
