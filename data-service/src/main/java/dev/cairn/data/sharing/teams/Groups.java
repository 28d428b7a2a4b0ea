package dev.cairn.data.sharing.teams;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Rights;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.model.Group;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.Subject;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.platform.Ids;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.http.Revisioned;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups of users and of other groups. Whoever manages a group's space decides who is in it. */
@Singleton
public final class Groups {
    /** A group belongs to its project if it is given one, and otherwise to its creator. */
    public record NewGroup(
            String title,
            @Nullable String description,
            @Nullable String project,
            @Nullable List<String> members) {}

    public record GroupFields(
            String title,
            @Nullable String description,
            @Nullable List<String> members) {}

    public record GroupReply(
            String id,
            long revision,
            String title,
            @Nullable String description,
            String owner,
            List<String> members,
            Instant created)
            implements Revisioned {

        static GroupReply of(Stored<Group> stored) {
            Group group = stored.value();
            return new GroupReply(
                    group.id(),
                    stored.revision(),
                    group.title(),
                    group.description(),
                    group.owner().id(),
                    group.members().stream().map(Subject::text).toList(),
                    group.created());
        }
    }

    private final Catalogue catalogue;
    private final Subjects subjects;
    private final Limits limits;
    private final Clock clock;

    public Groups(Catalogue catalogue, Subjects subjects, Limits limits, Clock clock) {
        this.catalogue = catalogue;
        this.subjects = subjects;
        this.limits = limits;
        this.clock = clock;
    }

    public GroupReply create(Caller caller, NewGroup wanted, Idempotency idempotency) {
        return audited(
                caller,
                catalogue.changeStructure(
                        caller,
                        view -> idempotency.run(view.transaction(), GroupReply.class, () -> {
                            Space owner = wanted.project() == null
                                    ? Space.ofUser(caller.name())
                                    : view.projectRoot(wanted.project(), Role.MANAGER)
                                            .owner();
                            Group blank = new Group(Ids.next("g"), owner, "", null, List.of(), clock.instant());
                            Group group = filled(
                                    view,
                                    blank,
                                    new GroupFields(wanted.title(), wanted.description(), wanted.members()));
                            return GroupReply.of(Group.ALL.insert(view.transaction(), group));
                        })));
    }

    public Page<GroupReply> list(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        return Group.ALL
                .find(view.documents(), paging.over(Subjects.visibleGroups(view), Sort.ascending("title")))
                .map(GroupReply::of);
    }

    public GroupReply get(Caller caller, String id) {
        return GroupReply.of(Subjects.group(catalogue.seenBy(caller), id));
    }

    public GroupReply update(Caller caller, String id, Patch patch, Precondition precondition) {
        return change(caller, id, precondition, group -> patch.edit(group, GroupFields.class));
    }

    public GroupReply add(Caller caller, String id, String member, Precondition precondition) {
        return changeMembers(caller, id, precondition, members -> Stream.concat(members, Stream.of(member)));
    }

    public void remove(Caller caller, String id, String member, Precondition precondition) {
        changeMembers(caller, id, precondition, members -> members.filter(other -> !other.equalsIgnoreCase(member)));
    }

    /** Grants to it stay where they are and reach nobody, since ids are never used again. */
    public void delete(Caller caller, String id, Precondition precondition) {
        catalogue.changeStructure(caller, view -> {
            Stored<Group> group = managed(view, id, precondition);
            Subject gone = group.value().subject();
            List<Stored<Group>> holders = Group.ALL
                    .scan(view.documents(), Value.Path.of("members").holdsOneOf(List.of(gone.text())))
                    .map(holder -> holder.changedTo(holder.value().without(gone)))
                    .toList();
            Group.ALL.replaceAll(view.transaction(), holders);
            Group.ALL.delete(view.transaction(), group);
            return group;
        });
        AuditLog.write(caller.name(), "group.deleted", Map.of("group", id));
    }

    private GroupReply changeMembers(
            Caller caller, String id, Precondition precondition, UnaryOperator<Stream<String>> change) {
        return change(
                caller,
                id,
                precondition,
                group -> new GroupFields(
                        group.title(),
                        group.description(),
                        change.apply(group.members().stream()).toList()));
    }

    private GroupReply change(
            Caller caller, String id, Precondition precondition, Function<GroupReply, GroupFields> edit) {
        return audited(caller, catalogue.changeStructure(caller, view -> {
            Stored<Group> stored = managed(view, id, precondition);
            Group changed = filled(view, stored.value(), edit.apply(GroupReply.of(stored)));
            return GroupReply.of(Group.ALL.replace(view.transaction(), stored, changed));
        }));
    }

    private Group filled(CallerView view, Group group, GroupFields fields) {
        Labels.of(fields.title(), fields.description(), null, null).checked(limits);
        List<Subject> members =
                subjects.checked(view, requireNonNullElse(fields.members(), List.of()), group.members());
        if (members.stream().anyMatch(Subject::isEveryone)) {
            throw ErrorCode.MALFORMED
                    .because("A group's members are users and groups.")
                    .at("/members");
        }
        if (!Collections.disjoint(
                members, Rights.groupsHolding(group.subject(), view.documents()).keySet())) {
            throw ErrorCode.CONFLICT
                    .because("A group cannot hold itself, or one that holds it: that is a cycle.")
                    .at("/members");
        }
        return new Group(group.id(), group.owner(), fields.title(), fields.description(), members, group.created());
    }

    private static Stored<Group> managed(CallerView view, String id, Precondition precondition) {
        Stored<Group> group = Subjects.group(view, id);
        if (!view.holdsInSpace(Role.MANAGER, group.value().owner())) {
            throw ErrorCode.FORBIDDEN.because("Only the group's owner, or a manager of its project, may change it.");
        }
        precondition.check(group.revision());
        return group;
    }

    private static GroupReply audited(Caller caller, GroupReply group) {
        AuditLog.write(
                caller.name(),
                "group.changed",
                Map.of("group", group.id(), "members", String.join(" ", group.members())));
        return group;
    }
}
