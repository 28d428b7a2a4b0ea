package dev.cairn.data.model;

import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Users and other groups, to be given roles together. It belongs to a user or a project. */
public record Group(
        String id, Space owner, String title, @Nullable String description, List<Subject> members, Instant created) {
    public static final GuardedRepository<Group, StructureTransaction> ALL = new GuardedRepository<>(
            Table.named("groups").orderedBy("title").searchableBy("owner", "members"), Group.class, Group::id);

    public Subject subject() {
        return Subject.ofGroup(id);
    }

    public Group without(Subject member) {
        List<Subject> others =
                members.stream().filter(other -> !other.equals(member)).toList();
        return new Group(id, owner, title, description, others, created);
    }
}
