package dev.cairn.data.bulk;

import dev.cairn.data.model.DataRecord;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import java.util.List;
import java.util.stream.Stream;

/** One record that fails, and why. */
public record Example(String id, String title, List<Violation> errors) {
    static final int MAX_EXAMPLES = 20;
    private static final int MAX_ERRORS = 5;

    static Example refused(String id, String title, Refusal refusal) {
        return new Example(
                id, title, errorsOf(refusal).stream().limit(MAX_ERRORS).toList());
    }

    static List<Violation> errorsOf(Refusal refusal) {
        return refusal.violations().isEmpty() ? List.of(new Violation("", refusal.detail())) : refusal.violations();
    }

    static List<Example> adding(List<Example> examples, DataRecord record, List<Violation> errors) {
        Example example = new Example(
                record.id(), record.title(), errors.stream().limit(MAX_ERRORS).toList());
        return Stream.concat(examples.stream(), Stream.of(example))
                .limit(MAX_EXAMPLES)
                .toList();
    }
}
