package dev.cairn.schema.catalogue;

import dev.cairn.platform.errors.Violation;
import java.util.List;

/** What a schema says of one document. */
public record Verdict(boolean valid, List<Violation> errors, List<String> warnings) {
    public static final Verdict VALID = new Verdict(true, List.of(), List.of());

    public static Verdict of(List<Violation> errors) {
        return errors.isEmpty() ? VALID : new Verdict(false, errors, List.of());
    }
}
