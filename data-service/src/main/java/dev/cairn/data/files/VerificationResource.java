package dev.cairn.data.files;

import dev.cairn.data.tasks.TaskReply;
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

@Path("/v1/files/verify")
@Tag(name = "Files")
public final class VerificationResource {
    private final Verification verification;
    private final CurrentRequest request;

    VerificationResource(Verification verification, CurrentRequest request) {
        this.verification = verification;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.READ)
    @Answers(202)
    @TakesIdempotencyKey
    @Operation(summary = "Compare the files of a record, or all files, with their checksums, as a task")
    public RestResponse<TaskReply> verify(Verification.VerificationRequest scope) {
        return TasksResource.accepted(verification.submit(request.caller(), scope, request.idempotency(scope)));
    }
}
