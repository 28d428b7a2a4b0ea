package dev.cairn.store.postgres;

import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Rules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** A piece of SQL and the values that it binds. */
record Sql(String text, List<Object> values) {

    private static final int FEW_KEYS = 2;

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

    static Sql join(String separator, List<?> pieces) {
        return of(String.join(separator, Collections.nCopies(pieces.size(), "?")), pieces.toArray());
    }

    static Sql all(List<Sql> conditions) {
        return conditions.isEmpty() ? of("true") : of("(?)", join(" AND ", conditions));
    }

    /** The server keeps its plan for a few single keys, where it would plan for an array each time. */
    static Sql keyIn(Collection<String> keys) {
        return keys.isEmpty() || keys.size() > FEW_KEYS || !keys.stream().allMatch(Rules::isKey)
                ? of("key = ANY (?)", keys(keys))
                : of("key IN (?)", join(", ", keys.stream().map(Keys::escape).toList()));
    }

    static Sql keys(Collection<String> keys) {
        return texts(keys.stream().filter(Rules::isKey).map(Keys::escape).toList());
    }

    static Sql integers(Collection<Integer> numbers) {
        return of("?::int[]", (Object)
                numbers.stream().mapToInt(Integer::intValue).toArray());
    }

    static Sql texts(Collection<String> texts) {
        return of("?::text[]", (Object) texts.toArray(String[]::new));
    }
}
