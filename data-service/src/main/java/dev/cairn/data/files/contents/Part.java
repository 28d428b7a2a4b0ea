package dev.cairn.data.files.contents;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;

/** One blob of a content, and where in the content it starts. */
public record Part(String blob, String content, long offset, long size) {
    public static final Repository<Part> ALL =
            new Repository<>(Table.named("parts").searchableBy("content", "offset"), Part.class, Part::blob);

    public long end() {
        return offset + size;
    }

    public static Filter of(String content) {
        return Value.Path.of("content").is(content);
    }
}
