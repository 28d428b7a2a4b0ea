package dev.cairn.data.model;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;

/** A remark on a record or collection, and the discussion of it. */
public record Note(
        String id,
        String subject,
        Severity kind,
        String text,
        boolean open,
        String author,
        Instant created,
        List<Comment> comments) {

    public static final Repository<Note> ALL = new Repository<>(
            Table.named("notes").orderedBy("created").searchableBy("subject", "kind", "open"), Note.class, Note::id);

    public enum Severity {
        QUESTION,
        INFO,
        WARNING,
        ERROR;

        /** Whether an open note of this kind shows on what was derived from its record. */
        public boolean spreads() {
            return this == WARNING || this == ERROR;
        }
    }

    public record Comment(String author, Instant created, String text) {}
}
