package dev.cairn.store;

/** A value as a {@link Repository} holds it. */
public record Stored<T>(String key, long revision, T value) {
    /** The next revision, to be given to {@link Repository#replaceAll}. */
    public Stored<T> changedTo(T changed) {
        return new Stored<>(key, revision + 1, changed);
    }
}
