package dev.cairn.platform.identity;

/** How much of its user's rights a credential carries. Each scope includes those before it. */
public enum Scope {
    READ,
    WRITE,
    ADMIN;

    public boolean includes(Scope other) {
        return compareTo(other) >= 0;
    }
}
