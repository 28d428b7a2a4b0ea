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
