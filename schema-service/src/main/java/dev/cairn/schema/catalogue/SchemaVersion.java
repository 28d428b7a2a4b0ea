package dev.cairn.schema.catalogue;

import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version without its definition, so that it is quick to read.
 *
 * @param owner null for a system schema
 * @param revision counts users' changes; claims and references change the stored revision only
 * @param deprecated there is a later version
 */
public record SchemaVersion(
        SchemaId id,
        String name,
        int version,
        @Nullable String owner,
        boolean published,
        String description,
        Content content,
        boolean deprecated,
        @Nullable Claim claim,
        long revision,
        Instant created,
        Instant updated) {
    /**
     * What stands for the definition.
     *
     * @param fingerprint a hash of the definition and of all that it refers to */
    public record Content(String engine, String fingerprint, List<SchemaId> uses) {
        public boolean isBuiltIn() {
            return engine.equals(Definition.BUILT_IN_ENGINE);
        }
    }

    /** The data service's hold on a version, and the number of records that it last reported. */
    public record Claim(String id, long records) {}

    public static SchemaVersion of(
            SchemaId id, @Nullable String owner, boolean published, String description, Content content) {
        Instant now = Instant.now();
        return new SchemaVersion(
                id, id.name(), id.version(), owner, published, description, content, false, null, 1, now, now);
    }

    public static Filter visibleTo(Caller caller) {
        return caller.admin()
                ? Filter.EVERYTHING
                : Filter.or(
                        Value.Path.of("published").is(true),
                        Value.Path.of("owner").is(caller.name()));
    }

    public static Filter using(SchemaId id) {
        return Value.Path.of("content", "uses").holdsOneOf(List.of(id.toString()));
    }

    public boolean isVisibleTo(Caller caller) {
        return published || isManagedBy(caller);
    }

    public boolean isManagedBy(Caller caller) {
        return caller.admin() || caller.name().equals(owner);
    }

    public SchemaVersion withClaim(@Nullable Claim other) {
        return new SchemaVersion(
                id,
                name,
                version,
                owner,
                published,
                description,
                content,
                deprecated,
                other,
                revision,
                created,
                updated);
    }

    public SchemaVersion withSuccessor(boolean exists) {
        return new SchemaVersion(
                id, name, version, owner, published, description, content, exists, claim, revision, created, updated);
    }

    /** This version as the next revision of another, whose history and claim it takes over. */
    public SchemaVersion replacing(SchemaVersion old) {
        return new SchemaVersion(
                id,
                name,
                version,
                owner,
                published,
                description,
                content,
                old.deprecated,
                old.claim,
                old.revision + 1,
                old.created,
                updated);
    }
}
