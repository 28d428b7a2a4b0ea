package dev.cairn.schema.validation;

import dev.cairn.json.JsonText;

/** Judges documents by one schema. Throws a refusal where it reaches no verdict. */
@FunctionalInterface
public interface Validator {
    Verdict judge(JsonText document);
}
