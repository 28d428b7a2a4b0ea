package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The type of a JSON value, as far as GraphQL can express it. */
sealed interface Shape {
    /** Names the type of its values, and with a suffix those of its filters and inputs. */
    String typeName();

    enum Scalar implements Shape {
        STRING("String"),
        NUMBER("Number"),
        BIG_INT("BigInt"),
        BOOLEAN("Boolean"),
        DATE_TIME("DateTime"),
        /** Whatever has no one type. */
        JSON("JSON");

        private final String typeName;

        Scalar(String typeName) {
            this.typeName = typeName;
        }

        @Override
        public String typeName() {
            return typeName;
        }
    }

    record Choice(String typeName, Set<String> values) implements Shape {}

    record ListOf(Shape element) implements Shape {
        @Override
        public String typeName() {
            return element.typeName() + "List";
        }
    }

    /** A field, with the key that it has in JSON. */
    record Member(String key, Shape shape, String description) {}

    /** Filled after it is made, and equal only to itself, because it may contain itself. */
    final class Struct implements Shape {
        private final String name;
        private final Map<String, Member> members = new LinkedHashMap<>();

        Struct(String name) {
            this.name = name;
        }

        @Override
        public String typeName() {
            return name;
        }

        /** By their names in GraphQL. */
        Map<String, Member> members() {
            return members;
        }

        Member member(String field) {
            return requireNonNull(members.get(field));
        }

        Struct with(String field, String key, Shape shape) {
            members.put(field, new Member(key, shape, ""));
            return this;
        }

        Struct with(Shape shape, String... keys) {
            Stream.of(keys).forEach(key -> with(key, key, shape));
            return this;
        }
    }

    /** This shape and all that it contains, each once. */
    default Set<Shape> withParts() {
        Set<Shape> found = new LinkedHashSet<>();
        Deque<Shape> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Shape next = waiting.remove();
            if (!found.add(next)) {
                continue;
            }
            if (next instanceof ListOf list) {
                waiting.add(list.element());
            } else if (next instanceof Struct struct) {
                struct.members().values().forEach(member -> waiting.add(member.shape()));
            }
        }
        return found;
    }
}
