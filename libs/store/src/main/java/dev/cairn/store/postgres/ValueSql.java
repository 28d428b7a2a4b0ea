package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Call;
import dev.cairn.store.query.Value.Index;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.query.Value.Step;
import dev.cairn.store.spi.Rules;
import java.util.Optional;

/**
 * Compiles a value as one SQL type. The result is NULL for a row where the value is missing or of another type, and
 * empty if it can never be of that type.
 */
record ValueSql(Schema schema, Table table) {
    private static final Sql NO_NUMBER = Sql.of("NULL::float8");

    Sql json(Path path) {
        Rules.checkSearchable(table, path);
        Sql json = Sql.of(path.scope() == 0 ? "fields" : "element" + path.scope());
        for (Step step : path.steps()) {
            // The arrow would take a scalar for an array of one.
            json = step instanceof Index index
                    ? Sql.of(
                            "jsonb_path_query_first(?, ?, '{}', true)",
                            json,
                            Sql.constant("jsonpath", "strict $[" + index.position() + "]"))
                    : Sql.of("(? -> ?::text)", json, Scalars.seen(((Value.Key) step).name()));
        }
        return json;
    }

    static String json(Literal literal) {
        return Json.write(Scalars.seen(literal.scalar()));
    }

    /** As {@code numeric}, unless it is calculated. PostgreSQL compares a mixed pair as doubles. */
    Optional<Sql> number(Value value) {
        if (value instanceof Path path) {
            return Optional.of(
                    Sql.of("CASE jsonb_typeof(?) WHEN 'number' THEN ?::numeric END", json(path), json(path)));
        }
        if (value instanceof Literal literal) {
            return literal.scalar().isNumber() ? Optional.of(Sql.constant("numeric", json(literal))) : Optional.empty();
        }
        Call call = (Call) value;
        return switch (call.operation()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, POW, MIN, MAX, SQRT, EXP, LN, LOG10 ->
                Optional.of(Sql.of(
                        "?('" + call.operation() + "', ?)",
                        schema.member(Arithmetic.FUNCTION),
                        Sql.join(
                                ", ",
                                call.arguments().stream().map(this::asDouble).toList())));
            case ABS, FLOOR, CEIL, SIN, COS, TAN ->
                Optional.of(Sql.of(call.operation() + "(?)", asDouble(first(call))));
            case ROUND -> Optional.of(Sql.of("floor(? + 0.5::float8)", asDouble(first(call))));
            case LENGTH -> length(first(call)).map(length -> Sql.of("(?)::float8", length));
            case LOWER, UPPER, TRIM -> Optional.empty();
        };
    }

    Optional<Sql> text(Value value) {
        if (value instanceof Path path) {
            return Optional.of(text(json(path)));
        }
        if (value instanceof Literal literal) {
            return Optional.of(Scalars.seen(literal.scalar()))
                    .filter(JsonNode::isTextual)
                    .map(text -> Sql.of("?::text", text.textValue()));
        }
        Call call = (Call) value;
        return switch (call.operation()) {
            case LOWER, UPPER -> text(first(call)).map(text -> Sql.of(call.operation() + "(?)", inUnicode(text)));
            case TRIM -> text(first(call)).map(text -> Sql.of("btrim(?, E' \\t\\r\\n')", text));
            default -> Optional.empty();
        };
    }

    static Sql text(Sql json) {
        return Sql.of("CASE jsonb_typeof(?) WHEN 'string' THEN ? #>> '{}' END", json, json);
    }

    Sql inUnicode(Sql text) {
        return Sql.of("(?) COLLATE \"" + schema.unicode() + "\"", text);
    }

    private Sql asDouble(Value value) {
        return number(value).map(number -> Sql.of("(?)::float8", number)).orElse(NO_NUMBER);
    }

    private Optional<Sql> length(Value value) {
        if (value instanceof Path path) {
            Sql json = json(path);
            return Optional.of(Sql.of("""
                    CASE jsonb_typeof(?) WHEN 'string' THEN length(? #>> '{}') WHEN 'array' THEN jsonb_array_length(?) \
                    WHEN 'object' THEN (SELECT count(*) FROM jsonb_object_keys(?)) END""", json, json, json, json));
        }
        return text(value).map(text -> Sql.of("length(?)", text));
    }

    private static Value first(Call call) {
        return call.arguments().get(0);
    }
}
