package dev.cairn.data.records.patches;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The components of record classes. They are remembered, as asking a class for them takes longer than a patch. */
final class FieldNames {
    private static final Map<Class<?>, List<String>> KNOWN = new ConcurrentHashMap<>();

    private FieldNames() {}

    static List<String> of(Class<?> record) {
        return KNOWN.computeIfAbsent(
                record,
                type -> Stream.of(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList());
    }
}
