package dev.cairn.store.postgres;

import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Rules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of SQL and the values that it binds. */
record Sql(String text, List<Object> values) {
    static final Sql TRUE = of("true");
    static final Sql FALSE = of("false");

    private static final int FEW_KEYS = 2;

    /** A value that the server reads as the type its place calls for. A cast from text would be redone for each row. */
    record Untyped(String literal) {}

    /** Each {@code ?} takes one argument: another piece is spliced in, and anything else is bound. */
    static Sql of(String template, Object... arguments) {
        StringBuilder text = new StringBuilder();
        List<Object> values = new ArrayList<>();
        int from = 0;
        for (Object argument : arguments) {
            int mark = template.indexOf('?', from);
            text.append(template, from, mark);
            if (argument instanceof Sql piece) {
                text.append(piece.text);
                values.addAll(piece.values);
            } else {
                text.append('?');
                values.add(argument);
            }
            from = mark + 1;
        }
        return new Sql(text.append(template, from, template.length()).toString(), values);
    }

    static Sql join(String separator, List<Sql> pieces) {
        return of(String.join(separator, Collections.nCopies(pieces.size(), "?")), pieces.toArray());
    }

    static Sql all(List<Sql> conditions) {
        return conditions.isEmpty() ? TRUE : of("(?)", join(" AND ", conditions));
    }

    static Sql any(List<Sql> conditions) {
        return conditions.isEmpty() ? FALSE : of("(?)", join(" OR ", conditions));
    }

    static Sql constant(String type, String literal) {
        return of("?::" + type, new Untyped(literal));
    }

    static Sql constants(String type, List<String> literals) {
        return constant(
                type + "[]",
                literals.stream()
                        .map(literal -> '"' + literal.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .collect(Collectors.joining(",", "{", "}")));
    }

    /** The server keeps its plan for a few single keys, where it would plan for an array each time. */
    static Sql keyIn(Collection<String> keys) {
        return keys.isEmpty() || keys.size() > FEW_KEYS || !keys.stream().allMatch(Rules::isKey)
                ? of("key = ANY (?)", keys(keys))
                : of(
                        "key IN (?)",
                        join(
                                ", ",
                                keys.stream()
                                        .map(key -> of("?", Keys.escape(key)))
                                        .toList()));
    }

    static Sql keys(Collection<String> keys) {
        return texts(keys.stream().filter(Rules::isKey).map(Keys::escape).toList());
    }

    static Sql texts(Collection<String> texts) {
        return of("?::text[]", (Object) texts.toArray(String[]::new));
    }
}
