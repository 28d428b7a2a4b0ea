package dev.cairn.data.sharing;

import dev.cairn.data.model.Grant;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The same routes under records and under collections. */
public abstract class SharingResource {
    public record RoleRequest(Role role) {}

    @Path("/v1/records")
    @Tag(name = "Sharing")
    public static final class RecordSharingResource extends SharingResource {
        RecordSharingResource(Grants grants, AccessReports reports, Locks locks, CurrentRequest request) {
            super(Kind.RECORD, grants, reports, locks, request);
        }
    }

    @Path("/v1/collections")
    @Tag(name = "Sharing")
    public static final class CollectionSharingResource extends SharingResource {
        CollectionSharingResource(Grants grants, AccessReports reports, Locks locks, CurrentRequest request) {
            super(Kind.COLLECTION, grants, reports, locks, request);
        }
    }

    private final Kind kind;
    private final Grants grants;
    private final AccessReports reports;
    private final Locks locks;
    private final CurrentRequest request;

    SharingResource(Kind kind, Grants grants, AccessReports reports, Locks locks, CurrentRequest request) {
        this.kind = kind;
        this.grants = grants;
        this.reports = reports;
        this.locks = locks;
        this.request = request;
    }

    @GET
    @Path("/{ref}/grants")
    @Access(Rule.READ)
    @Operation(summary = "List the grants on the item itself")
    public Page<Grant> grants(@RestPath String ref, @BeanParam PagingParameters page) {
        return page.paging()
                .within(
                        grants.list(request.caller(), kind, ref),
                        grant -> grant.subject().text());
    }

    @PUT
    @Path("/{ref}/grants/{subject}")
    @Consumes(MediaType.APPLICATION_JSON)
    @Access(Rule.WRITE)
    @Operation(summary = "Give a role to user:<name>, group:<id>, authenticated or anyone")
    public Grant grant(@RestPath String ref, @RestPath String subject, RoleRequest grant) {
        return grants.grant(request.caller(), kind, ref, subject, grant.role());
    }

    @DELETE
    @Path("/{ref}/grants/{subject}")
    @Access(Rule.WRITE)
    @Operation(summary = "Revoke a grant")
    public void revoke(@RestPath String ref, @RestPath String subject) {
        grants.revoke(request.caller(), kind, ref, subject);
    }

    @GET
    @Path("/{ref}/access")
    @Access(Rule.ANYONE)
    @Operation(summary = "See who may do what, and why")
    public AccessReports.AccessReport access(@RestPath String ref, @RestQuery @Nullable String user) {
        return reports.on(request.caller(), kind, ref, user);
    }

    @PUT
    @Path("/{ref}/lock")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Stop every change")
    public void lock(@RestPath String ref) {
        locks.set(request.caller(), kind, ref, true, request.precondition());
    }

    @DELETE
    @Path("/{ref}/lock")
    @Access(Rule.WRITE)
    @TakesIfMatch
    @Operation(summary = "Allow changes again")
    public void unlock(@RestPath String ref) {
        locks.set(request.caller(), kind, ref, false, request.precondition());
    }
}
