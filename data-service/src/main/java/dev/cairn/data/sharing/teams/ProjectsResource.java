package dev.cairn.data.sharing.teams;

import dev.cairn.data.model.Grant;
import dev.cairn.data.model.Kind;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.Grants;
import dev.cairn.data.sharing.SharingResource;
import dev.cairn.data.sharing.teams.Projects.ProjectReply;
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

@Path("/v1/projects")
@Tag(name = "Projects and groups")
public final class ProjectsResource {
    private final Projects projects;
    private final Grants grants;
    private final CurrentRequest request;

    ProjectsResource(Projects projects, Grants grants, CurrentRequest request) {
        this.projects = projects;
        this.grants = grants;
        this.request = request;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Operation(summary = "Start a project")
    public RestResponse<ProjectReply> create(Projects.NewProject project) {
        ProjectReply created = projects.create(request.caller(), project, request.idempotency(project));
        return Created.at("/v1/projects/" + created.name(), created);
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List the projects that you may see")
    public Page<ProjectReply> list(@BeanParam PagingParameters page) {
        return projects.list(request.caller(), page.paging());
    }

    @GET
    @Path("/{name}")
    @Access(Rule.READ)
    @Operation(summary = "Read a project, with its members")
    public ProjectReply get(@RestPath String name) {
        return projects.get(request.caller(), name);
    }

    @PATCH
    @Path("/{name}")
    @Consumes({Patch.MERGE_TYPE, Patch.OPERATIONS_TYPE, MediaType.APPLICATION_JSON})
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Change a project's title, description or owner")
    public ProjectReply update(@RestPath String name, JsonText patch) {
        return projects.update(request.caller(), name, Patch.of(request.contentType(), patch), request.precondition());
    }

    @DELETE
    @Path("/{name}")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Delete an empty project")
    public void delete(@RestPath String name) {
        projects.delete(request.caller(), name, request.precondition());
    }

    @PUT
    @Path("/{name}/members/{subject}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Operation(summary = "Give user:<name> or group:<id> a role on everything in the project")
    public Grant addMember(@RestPath String name, @RestPath String subject, SharingResource.RoleRequest member) {
        return grants.grant(
                request.caller(), Kind.COLLECTION, projects.rootOf(request.caller(), name), subject, member.role());
    }

    @DELETE
    @Path("/{name}/members/{subject}")
    @Access(Rule.WRITE)
    @Operation(summary = "Remove a member")
    public void removeMember(@RestPath String name, @RestPath String subject) {
        grants.revoke(request.caller(), Kind.COLLECTION, projects.rootOf(request.caller(), name), subject);
    }
}
