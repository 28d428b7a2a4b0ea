package dev.cairn.data.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.cairn.platform.Hashes;

/** The owner of records and collections: a user, written as their name, or a project, written {@code p:<name>}. */
public record Space(@JsonValue String id) {
    public static final String ROOT_ALIAS = "root";

    private static final String PROJECT = "p:";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Space {}

    public static Space ofUser(String name) {
        return new Space(name);
    }

    public static Space ofProject(String name) {
        return new Space(PROJECT + name);
    }

    public boolean isProject() {
        return id.startsWith(PROJECT);
    }

    /** The user's or project's own name. */
    public String name() {
        return isProject() ? id.substring(PROJECT.length()) : id;
    }

    /** The id of the top collection follows from the space, so that finding it costs no read. */
    public String rootId() {
        return Kind.COLLECTION.prefix() + "_" + Hashes.sha256(id).substring(0, 20);
    }

    @Override
    public String toString() {
        return id;
    }
}
