package dev.cairn.data.sharing.trash;

import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskRunner;
import dev.cairn.data.tasks.TasksResource;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/collections")
@Tag(name = "Trash")
public final class CollectionTrashResource {
    private final Trash trash;
    private final TaskRunner runner;
    private final CurrentRequest request;

    CollectionTrashResource(Trash trash, TaskRunner runner, CurrentRequest request) {
        this.trash = trash;
        this.runner = runner;
        this.request = request;
    }

    @DELETE
    @Path("/{ref}")
    @Access(Rule.WRITE)
    @Answers({202, 204})
    @TakesIfMatch
    @Operation(
            summary = "Move a collection and all in it to the trash, or purge it; a large one answers 202 with a task")
    public RestResponse<TaskReply> deleteCollection(@RestPath String ref, @RestQuery boolean purge) {
        TaskReply task = started(trash.deleteCollection(request.caller(), ref, purge, request.precondition()));
        return task.state() == Task.State.DONE ? RestResponse.noContent() : TasksResource.accepted(task);
    }

    @POST
    @Path("/{ref}/restore")
    @Access(Rule.WRITE)
    @Answers({200, 202})
    @TakesIfMatch
    @Operation(summary = "Bring a collection back from the trash; a large one answers 202")
    public RestResponse<TaskReply> restoreCollection(@RestPath String ref) {
        TaskReply task = started(trash.restoreCollection(request.caller(), ref, request.precondition()));
        return task.state() == Task.State.DONE ? RestResponse.ok(task) : TasksResource.accepted(task);
    }

    private TaskReply started(TaskReply task) {
        return runner.start(request.caller(), task.id());
    }
}
