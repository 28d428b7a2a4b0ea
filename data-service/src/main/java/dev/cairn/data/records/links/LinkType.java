package dev.cairn.data.records.links;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a link means, read from the record that has it to its target.
 *
 * @param id the name of a built-in type; {@code <project>:<name>} for a project's own
 * @param inverse the name read the other way
 * @param fromSchema the schema that the linking record must have; a bare name allows all of its versions
 */
public record LinkType(
        String id,
        @Nullable String project,
        String name,
        String inverse,
        @Nullable String description,
        Cardinality cardinality,
        @Nullable String fromSchema,
        @Nullable String toSchema) {

    public static final LinkType DERIVED_FROM = builtIn("derivedFrom", "sourceOf");
    public static final LinkType COMPONENT_OF = builtIn("componentOf", "hasComponent");
    public static final LinkType NEW_VERSION_OF = builtIn("newVersionOf", "hasNewVersion");
    public static final List<LinkType> BUILT_IN = List.of(DERIVED_FROM, COMPONENT_OF, NEW_VERSION_OF);

    public static final GuardedRepository<LinkType, StructureTransaction> ALL =
            new GuardedRepository<>(Table.named("link_types").searchableBy("project"), LinkType.class, LinkType::id);

    /** How many records may link to one target, then how many targets one record may have. */
    public enum Cardinality {
        @JsonProperty("one-to-one")
        ONE_TO_ONE,
        @JsonProperty("one-to-many")
        ONE_TO_MANY,
        @JsonProperty("many-to-one")
        MANY_TO_ONE,
        @JsonProperty("many-to-many")
        MANY_TO_MANY;

        boolean oneTargetPerRecord() {
            return this == ONE_TO_ONE || this == MANY_TO_ONE;
        }

        boolean oneRecordPerTarget() {
            return this == ONE_TO_ONE || this == ONE_TO_MANY;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Optional<LinkType> builtIn(String name) {
        return BUILT_IN.stream().filter(type -> type.id().equals(name)).findFirst();
    }

    /** A bare name that is not built in is taken to be of the project that owns the record. */
    public static String idFor(String name, Space owner) {
        return name.contains(":") || builtIn(name).isPresent() || !owner.isProject() ? name : owner.name() + ":" + name;
    }

    static boolean satisfies(@Nullable String schema, @Nullable String demanded) {
        return demanded == null || (schema != null && (schema.equals(demanded) || schema.startsWith(demanded + ":")));
    }

    private static LinkType builtIn(String name, String inverse) {
        return new LinkType(name, null, name, inverse, null, Cardinality.MANY_TO_MANY, null, null);
    }
}
