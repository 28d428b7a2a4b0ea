package dev.cairn.data.bulk;

import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TasksResource;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/tasks")
@Tag(name = "Tasks")
public final class UndoResource {
    private final Undo undo;
    private final CurrentRequest request;

    UndoResource(Undo undo, CurrentRequest request) {
        this.undo = undo;
        this.request = request;
    }

    @POST
    @Path("/{id}/undo")
    @Access(Rule.WRITE)
    @Answers(202)
    @TakesIdempotencyKey
    @Operation(summary = "Take back an edit or an import, as a task")
    public RestResponse<TaskReply> undo(@RestPath String id) {
        return TasksResource.accepted(undo.submit(request.caller(), id, request.idempotency(id)));
    }
}
