package dev.cairn.data.bulk;

import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskRunner;
import dev.cairn.data.tasks.TasksResource;
import dev.cairn.platform.http.CurrentRequest;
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

@Path("/v1/edits")
@Tag(name = "Records")
public final class EditsResource {
    private final Edits edits;
    private final TaskRunner runner;
    private final CurrentRequest request;

    EditsResource(Edits edits, TaskRunner runner, CurrentRequest request) {
        this.edits = edits;
        this.runner = runner;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(202)
    @TakesIdempotencyKey
    @Operation(summary = "Change every record that a search finds, as a task")
    public RestResponse<TaskReply> edit(EditRequest edit) {
        TaskReply task = edits.submit(request.caller(), edit, request.idempotency(edit));
        // Someone is waiting to see a sample.
        return TasksResource.accepted(edit.sample() == null ? task : runner.start(request.caller(), task.id()));
    }
}
