package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.evaluation.LikePattern;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Call;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Bounds;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compiles a filter to the exact test of one row. Inside, NULL stands for false, which only a negation has to mind.
 *
 * @param depth how many {@link Filter.Any} enclose the filter
 */
record FilterSql(ValueSql values, int depth) {
    /** Opaque to PostgreSQL's planner, whose guesses about JSON would only mislead it. */
    static Sql test(ValueSql values, Filter filter) {
        return Sql.of("coalesce(?, false)", new FilterSql(values, 0).compile(filter));
    }

    /** The stems of the table's text field at this position. */
    static Sql words(int field) {
        return Sql.of("(fields ->> '$words" + field + "')");
    }

    private Sql compile(Filter filter) {
        if (filter instanceof Filter.And and) {
            return Sql.all(and.parts().stream().map(this::compile).toList());
        }
        if (filter instanceof Filter.Or or) {
            return Sql.any(or.parts().stream().map(this::compile).toList());
        }
        if (filter instanceof Filter.Not not) {
            return Sql.of("(?) IS NOT TRUE", compile(not.negated()));
        }
        if (filter instanceof Filter.Compare compare) {
            return compare(compare.left(), compare.comparison(), compare.right());
        }
        if (filter instanceof Filter.In in) {
            return in(in.value(), in.candidates());
        }
        if (filter instanceof Filter.KeyIn in) {
            return Sql.of("key = ANY (?)", Sql.keys(in.keys()));
        }
        if (filter instanceof Filter.Exists exists) {
            return Sql.of("? IS NOT NULL", values.json(exists.path()));
        }
        if (filter instanceof Filter.IsArray array) {
            return Sql.of("jsonb_typeof(?) = 'array'", values.json(array.path()));
        }
        if (filter instanceof Filter.Like like) {
            String pattern = LikePattern.parse(like.pattern()).text();
            return values.text(like.value())
                    .map(text -> Sql.of("? LIKE ?", text, pattern))
                    .orElse(Sql.FALSE);
        }
        if (filter instanceof Filter.Matches matches) {
            String regex = Regexes.translate(matches.regex());
            return values.text(matches.value())
                    .map(text -> Sql.of("? ~ ?", values.inUnicode(text), regex))
                    .orElse(Sql.FALSE);
        }
        return filter instanceof Filter.Any any ? any(any) : phrase((Filter.Phrase) filter);
    }

    private Sql compare(Value left, Comparison comparison, Value right) {
        if (comparison == Comparison.EQUAL && !(left instanceof Call) && !(right instanceof Call)) {
            Sql equal = Sql.of("? = ?", json(left), json(right));
            return left instanceof Literal || right instanceof Literal
                    ? equal
                    : Sql.of("(? AND jsonb_typeof(?) NOT IN ('array', 'object'))", equal, json(left));
        }
        String operator = Bounds.symbol(comparison);
        return either(
                both("? " + operator + " ?", values.number(left), values.number(right)),
                both("(?) COLLATE \"C\" " + operator + " (?) COLLATE \"C\"", values.text(left), values.text(right)));
    }

    private Sql in(Value value, List<Literal> candidates) {
        if (!(value instanceof Call)) {
            return isOneOf(json(value), candidates);
        }
        return either(
                values.number(value)
                        .map(number -> Sql.of("? = ANY (?)", number, only("float8", JsonNode::isNumber, candidates))),
                values.text(value)
                        .map(text -> Sql.of("? = ANY (?)", text, only("text", JsonNode::isTextual, candidates))));
    }

    private Sql any(Filter.Any any) {
        Sql array = values.json(any.array());
        Sql some = someElement(array, any.condition());
        if (any.condition() instanceof Filter.In in && in.value().equals(new Path(depth + 1, List.of()))) {
            // Every search has such a test of access, mostly on an array of one, for which a subquery is much slower.
            return Sql.of(
                    "CASE jsonb_typeof(?) WHEN 'array' THEN CASE WHEN ? -> 1 IS NULL THEN ? ELSE ? END END",
                    array,
                    array,
                    isOneOf(Sql.of("(? -> 0)", array), in.candidates()),
                    some);
        }
        return some;
    }

    private Sql someElement(Sql array, Filter condition) {
        return Sql.of(
                "EXISTS (SELECT FROM jsonb_array_elements(CASE jsonb_typeof(?) WHEN 'array' THEN ? END) element"
                        + (depth + 1) + " WHERE ?)",
                array,
                array,
                new FilterSql(values, depth + 1).compile(condition));
    }

    private Sql phrase(Filter.Phrase phrase) {
        List<String> stems = Words.stems(phrase.words());
        return Sql.any(
                IntStream.range(0, stems.isEmpty() ? 0 : values.table().text().size())
                        .mapToObj(field -> Sql.of("strpos(?, ?) > 0", words(field), Words.sideBySide(stems)))
                        .toList());
    }

    private Sql json(Value value) {
        return value instanceof Path path ? values.json(path) : Sql.constant("jsonb", ValueSql.json((Literal) value));
    }

    private static Sql isOneOf(Sql json, List<Literal> candidates) {
        if (candidates.stream().allMatch(candidate -> candidate.scalar().isTextual())) {
            // An access filter lists thousands of ids, and as text they need no parsing.
            List<String> texts = candidates.stream()
                    .map(candidate -> Scalars.seen(candidate.scalar().textValue()))
                    .toList();
            return Sql.of("? = ANY (?)", ValueSql.text(json), Sql.texts(texts));
        }
        return Sql.of(
                "? = ANY (?)",
                json,
                Sql.constants("jsonb", candidates.stream().map(ValueSql::json).toList()));
    }

    private static Sql only(String type, Predicate<JsonNode> isOfType, List<Literal> candidates) {
        return Sql.constants(
                type,
                candidates.stream()
                        .map(candidate -> Scalars.seen(candidate.scalar()))
                        .filter(isOfType)
                        .map(JsonNode::asText)
                        .toList());
    }

    private static Optional<Sql> both(String template, Optional<Sql> left, Optional<Sql> right) {
        return left.flatMap(one -> right.map(other -> Sql.of(template, one, other)));
    }

    private static Sql either(Optional<Sql> asNumbers, Optional<Sql> asTexts) {
        return Sql.any(Stream.concat(asNumbers.stream(), asTexts.stream()).toList());
    }
}
