package dev.cairn.platform.identity;

import java.util.Optional;

/** Looks users up by name. */
@FunctionalInterface
public interface UserDirectory {
    /** The user with all their rights and no token, for asking what they may do. Empty if there is no such user. */
    Optional<Caller> standIn(String name);
}
