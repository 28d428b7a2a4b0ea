package dev.cairn.data.bulk;

import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TasksResource;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.LargeBody;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/records")
@Tag(name = "Schemas")
public final class EvolutionResource {
    private final Impact impact;
    private final SchemaMigration migration;
    private final CurrentRequest request;

    EvolutionResource(Impact impact, SchemaMigration migration, CurrentRequest request) {
        this.impact = impact;
        this.migration = migration;
        this.request = request;
    }

    @POST
    @Path("/impact")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.READ)
    @Answers(202)
    @TakesIdempotencyKey
    @Operation(summary = "Find which of a schema's records would fail a draft definition, as a task")
    public RestResponse<TaskReply> impact(@LargeBody Impact.ImpactRequest draft) {
        return TasksResource.accepted(impact.submit(request.caller(), draft, request.idempotency(draft)));
    }

    @POST
    @Path("/migrate")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(202)
    @TakesIdempotencyKey
    @Operation(summary = "Move records to another schema version, as a task")
    public RestResponse<TaskReply> migrate(SchemaMigration.MigrationRequest move) {
        return TasksResource.accepted(migration.submit(request.caller(), move, request.idempotency(move)));
    }
}
