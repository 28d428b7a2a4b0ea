package dev.cairn.store.spi;

import java.util.List;
import java.util.stream.Stream;

/** A condition on {@link Terms} that every match of some filter meets. Other documents may meet it too. */
public sealed interface Lookup {
    /** The index is of no help. */
    Lookup EVERYTHING = new AllOf(List.of());

    record Exact(String term) implements Lookup {}

    /** A term from {@code from} up to, but not including, {@code to}. Both start with {@code prefix}. */
    record Range(String prefix, String from, String to) implements Lookup {
        static Range startingWith(String prefix) {
            return new Range(prefix, prefix, prefix + Terms.END);
        }

        Range within(Range other) {
            return new Range(
                    prefix,
                    from.compareTo(other.from) > 0 ? from : other.from,
                    to.compareTo(other.to) < 0 ? to : other.to);
        }
    }

    record AllOf(List<Lookup> parts) implements Lookup {}

    record AnyOf(List<Lookup> parts) implements Lookup {}

    static Lookup allOf(Stream<? extends Lookup> lookups) {
        List<Lookup> parts = lookups.<Lookup>flatMap(
                        part -> part instanceof AllOf all ? all.parts().stream() : Stream.of(part))
                .distinct()
                .toList();
        return parts.size() == 1 ? parts.get(0) : new AllOf(parts);
    }

    static Lookup anyOf(Stream<? extends Lookup> lookups) {
        List<Lookup> parts = lookups.<Lookup>flatMap(
                        part -> part instanceof AnyOf any ? any.parts().stream() : Stream.of(part))
                .distinct()
                .toList();
        if (parts.contains(EVERYTHING)) {
            return EVERYTHING;
        }
        return parts.size() == 1 ? parts.get(0) : new AnyOf(parts);
    }
}
