package dev.cairn.data.access;

import dev.cairn.data.model.Role;
import dev.cairn.data.model.Subject;
import java.util.List;

/**
 * One way in which someone holds a role on an item.
 *
 * @param on the id of the item, or of the collection above it, that the role was given on
 * @param groups the groups that lead from the user to the subject, nearest first
 * @param collections the collections that lead from {@code on} down to the item
 */
public record Reason(
        Role role, Source source, Subject subject, String on, List<String> groups, List<String> collections) {

    public enum Source {
        ADMIN,
        OWNER,
        GRANT,
        PUBLISHED
    }

    Reason through(List<String> chain) {
        return new Reason(role, source, subject, on, chain, collections);
    }
}
