package dev.cairn.data.sharing.teams;

import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.teams.Groups.GroupReply;
import dev.cairn.json.JsonText;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/v1/groups")
@Tag(name = "Projects and groups")
public final class GroupsResource {
    private final Groups groups;
    private final CurrentRequest request;

    GroupsResource(Groups groups, CurrentRequest request) {
        this.groups = groups;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Create a group")
    public RestResponse<GroupReply> create(Groups.NewGroup group) {
        GroupReply created = groups.create(request.caller(), group, request.idempotency(group));
        return Created.at("/v1/groups/" + created.id(), created);
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List the groups that you may see")
    public Page<GroupReply> list(@BeanParam PagingParameters page) {
        return groups.list(request.caller(), page.paging());
    }

    @GET
    @Path("/{id}")
    @Access(Rule.READ)
    @Operation(summary = "Read a group")
    public GroupReply get(@RestPath String id) {
        return groups.get(request.caller(), id);
    }

    @PATCH
    @Path("/{id}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change a group")
    public GroupReply update(@RestPath String id, JsonText patch) {
        return groups.update(request.caller(), id, Patch.of(request.contentType(), patch), request.precondition());
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Delete a group")
    public void delete(@RestPath String id) {
        groups.delete(request.caller(), id, request.precondition());
    }

    @PUT
    @Path("/{id}/members/{subject}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Add user:<name> or group:<id>")
    public GroupReply addMember(@RestPath String id, @RestPath String subject) {
        return groups.add(request.caller(), id, subject, request.precondition());
    }

    @DELETE
    @Path("/{id}/members/{subject}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Remove a member")
    public void removeMember(@RestPath String id, @RestPath String subject) {
        groups.remove(request.caller(), id, subject, request.precondition());
    }
}
