package dev.cairn.schema.catalogue;

import dev.cairn.json.JsonText;

/** Judges documents by one schema. Throws a refusal where it reaches no verdict. */
public interface Validator extends AutoCloseable {
    Verdict judge(JsonText document);

    @Override
    default void close() {}
}
