package dev.cairn.data.model;

import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A space that a team shares. Its members and their roles are the grants on its top collection. */
public record Project(String name, String title, @Nullable String description, String owner, Instant created) {
    public static final GuardedRepository<Project, StructureTransaction> ALL =
            new GuardedRepository<>(Table.named("projects"), Project.class, Project::name);

    public Space space() {
        return Space.ofProject(name);
    }
}
