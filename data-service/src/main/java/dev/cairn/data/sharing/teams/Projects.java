package dev.cairn.data.sharing.teams;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Grant;
import dev.cairn.data.model.Group;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Project;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.data.model.Subject;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.Grants;
import dev.cairn.data.sharing.Locks;
import dev.cairn.data.sharing.collections.Branch;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.http.Revisioned;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any user may start a project. Its members are the grants on its top collection. */
@Singleton
public final class Projects {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");

    public record NewProject(
            String name, @Nullable String title, @Nullable String description) {}

    public record ProjectFields(String title, @Nullable String description, String owner) {}

    /** The members are shown only to members. */
    public record ProjectReply(
            String name,
            long revision,
            String title,
            @Nullable String description,
            String owner,
            String root,
            @Nullable Role role,
            @Nullable List<Grant> members,
            Instant created)
            implements Revisioned {}

    private final Catalogue catalogue;
    private final Subjects subjects;
    private final Locks locks;
    private final Limits limits;
    private final Clock clock;

    public Projects(Catalogue catalogue, Subjects subjects, Locks locks, Limits limits, Clock clock) {
        this.catalogue = catalogue;
        this.subjects = subjects;
        this.locks = locks;
        this.limits = limits;
        this.clock = clock;
    }

    public ProjectReply create(Caller caller, NewProject wanted, Idempotency idempotency) {
        String name = wanted.name();
        if (!NAME.matcher(name).matches()) {
            throw ErrorCode.MALFORMED
                    .because("A project's name is up to 64 lower-case letters, digits, dots, dashes and underscores.")
                    .at("/name");
        }
        Labels labels = Labels.of(requireNonNullElse(wanted.title(), name), wanted.description(), null, null)
                .checked(limits);
        Project project = new Project(name, labels.title(), labels.description(), caller.name(), clock.instant());
        return catalogue.changeStructure(
                caller,
                view -> idempotency.run(view.transaction(), ProjectReply.class, () -> {
                    if (Project.ALL.get(view.documents(), name).isPresent()) {
                        throw ErrorCode.ALREADY_EXISTS
                                .because("The project name '%s' is taken. Choose another.", name)
                                .at("/name");
                    }
                    DataCollection root = DataCollection.rootOf(project.space(), caller.name(), project.created());
                    DataCollection.ALL.insert(view.transaction(), managedBy(root, caller.name()));
                    return reply(view, Project.ALL.insert(view.transaction(), project));
                }));
    }

    public Page<ProjectReply> list(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        List<String> names = view.rights().spaces(Role.VIEWER).stream()
                .filter(Space::isProject)
                .map(Space::name)
                .toList();
        return Project.ALL
                .find(view.documents(), paging.over(caller.admin() ? Filter.EVERYTHING : Filter.keyIn(names)))
                .map(project -> reply(view, project));
    }

    public ProjectReply get(Caller caller, String name) {
        CallerView view = catalogue.seenBy(caller);
        return reply(view, find(view, name, Role.VIEWER));
    }

    /** The id of the collection whose grants are the project's members. */
    public String rootOf(Caller caller, String name) {
        return catalogue.seenBy(caller).projectRoot(name, Role.VIEWER).id();
    }

    public ProjectReply update(Caller caller, String name, Patch patch, Precondition precondition) {
        ProjectReply updated = catalogue.changeStructure(caller, view -> {
            Stored<Project> stored = find(view, name, Role.MANAGER);
            precondition.check(stored.revision());
            ProjectFields fields = patch.edit(reply(view, stored), ProjectFields.class);
            Labels.of(fields.title(), fields.description(), null, null).checked(limits);
            String owner = stored.value().owner();
            if (!fields.owner().equals(owner)) {
                requireOwner(caller, stored.value());
                owner = subjects.user(fields.owner()).name();
                DataCollection root = view.projectRoot(name, Role.MANAGER);
                new Branch(view, root).replace(managedBy(root, owner));
            }
            Project changed = new Project(
                    name,
                    fields.title(),
                    fields.description(),
                    owner,
                    stored.value().created());
            return reply(view, Project.ALL.replace(view.transaction(), stored, changed));
        });
        AuditLog.write(caller.name(), "project.changed", Map.of("project", name, "owner", updated.owner()));
        return updated;
    }

    /** It is locked first, so that no record arrives between the check that it is empty and its end. */
    public void delete(Caller caller, String name, Precondition precondition) {
        CallerView before = catalogue.seenBy(caller);
        Stored<Project> project = find(before, name, Role.MANAGER);
        requireOwner(caller, project.value());
        precondition.check(project.revision());
        before.tree().requireUnlocked(before.projectRoot(name, Role.MANAGER));
        requireEmpty(before, project.value().space());
        String rootId = project.value().space().rootId();
        locks.set(caller, Kind.COLLECTION, rootId, true, Precondition.NONE);
        try {
            catalogue.changeStructure(caller, view -> remove(view, find(view, name, Role.MANAGER)));
        } catch (Refusal refusal) {
            locks.set(caller, Kind.COLLECTION, rootId, false, Precondition.NONE);
            throw refusal;
        }
        AuditLog.write(caller.name(), "project.deleted", Map.of("project", name));
    }

    private static Project remove(WritingView<StructureTransaction> view, Stored<Project> project) {
        StructureTransaction in = view.transaction();
        Space space = project.value().space();
        requireEmpty(view, space);
        Group.ALL.deleteAll(
                in, Group.ALL.scan(in, ItemFilters.ownedBy(List.of(space))).toList());
        LinkType.ALL.deleteAll(
                in, LinkType.ALL.scan(in, Path.of("project").is(space.name())).toList());
        Notes.deleteAllOn(in, List.of(space.rootId()));
        DataCollection.ALL.delete(in, DataCollection.ALL.get(in, space.rootId()).orElseThrow());
        Project.ALL.delete(in, project);
        return project.value();
    }

    private static void requireEmpty(CallerView view, Space space) {
        if (DataRecord.ALL.anyMatch(view.documents(), ItemFilters.ownedBy(List.of(space)))
                || DataCollection.ALL.anyMatch(
                        view.documents(), Path.of("parent").is(space.rootId()))) {
            throw ErrorCode.CONFLICT.because(
                    "The project is not empty. Transfer or purge what it holds, its trash too.");
        }
    }

    private static void requireOwner(Caller caller, Project project) {
        if (!caller.admin() && !caller.name().equals(project.owner())) {
            throw ErrorCode.FORBIDDEN.because("Only the project's owner may do this.");
        }
    }

    private static DataCollection managedBy(DataCollection root, String user) {
        return root.toBuilder()
                .grants(Grants.with(root.grants(), Subject.ofUser(user), Role.MANAGER))
                .build();
    }

    private static Stored<Project> find(CallerView view, String name, Role role) {
        view.projectRoot(name, role);
        return Project.ALL.get(view.documents(), name).orElseThrow();
    }

    private static ProjectReply reply(CallerView view, Stored<Project> stored) {
        Project project = stored.value();
        DataCollection root = view.projectRoot(project.name(), Role.VIEWER);
        boolean member = view.caller().admin() || view.rights().isMemberOf(root);
        return new ProjectReply(
                project.name(),
                stored.revision(),
                project.title(),
                project.description(),
                project.owner(),
                root.id(),
                view.rights().roleOn(root).orElse(null),
                member ? root.grants() : null,
                project.created());
    }
}
