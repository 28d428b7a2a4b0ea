package dev.cairn.platform.identity;

import java.util.List;
import java.util.stream.Stream;

/** How much of its user's rights a credential carries. Each scope includes those before it. */
public enum Scope {
    READ,
    WRITE,
    ADMIN;

    public boolean includes(Scope other) {
        return compareTo(other) >= 0;
    }

    /** This scope and those before it. */
    public List<Scope> included() {
        return Stream.of(values()).filter(this::includes).toList();
    }
}
