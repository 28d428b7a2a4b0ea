package dev.cairn.data.bulk;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/imports")
@Tag(name = "Records")
public final class ImportsResource {
    private final Imports imports;
    private final CurrentRequest request;

    ImportsResource(Imports imports, CurrentRequest request) {
        this.imports = imports;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @TakesIdempotencyKey
    @Operation(summary = "Store rows as records, or correct the records that have their key or id")
    public ImportReply importRows(@LargeBody ImportRequest rows) {
        return imports.store(request.caller(), rows, request.idempotency(rows));
    }
}
