package dev.cairn.data.tasks;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/tasks")
@Tag(name = "Tasks")
public final class TasksResource {
    private final Tasks tasks;
    private final TaskRunner runner;
    private final CurrentRequest request;

    TasksResource(Tasks tasks, TaskRunner runner, CurrentRequest request) {
        this.tasks = tasks;
        this.runner = runner;
        this.request = request;
    }

    /** The answer to a request whose work goes on as a task. */
    public static RestResponse<TaskReply> accepted(TaskReply task) {
        return RestResponse.ResponseBuilder.accepted(task)
                .header(HttpHeaders.LOCATION, "/v1/tasks/" + task.id())
                .build();
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List your tasks, newest first")
    public Page<TaskReply> list(@BeanParam PagingParameters page) {
        return tasks.list(request.caller(), page.paging());
    }

    @GET
    @Path("/{id}")
    @Access(Rule.READ)
    @Operation(summary = "See a task's progress and result")
    public TaskReply get(@RestPath String id) {
        return tasks.get(request.caller(), id);
    }

    @GET
    @Path("/{id}/refusals")
    @Access(Rule.READ)
    @Operation(summary = "List the records that an edit, an import or an undo refused")
    public Page<Tasks.RefusedRecord> refusals(@RestPath String id, @BeanParam PagingParameters page) {
        return tasks.refusals(request.caller(), id, page.paging());
    }

    @POST
    @Path("/{id}/cancel")
    @Access(Rule.WRITE)
    @Operation(summary = "Stop a task after its current step")
    public TaskReply cancel(@RestPath String id) {
        return runner.cancel(request.caller(), id);
    }
}
