package dev.cairn.store.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded documents, filters and orders, from few enough awkward parts that they often meet. */
public final class Awkward {
    private static final List<String> KEYS = List.of("a", "0", "a.b", "'\"%?", "", "\0", "_key");
    private static final List<String> TEXTS = List.of(
            "",
            "a",
            "A",
            "ab",
            "b",
            "B",
            "1",
            "true",
            " a\t",
            "a\nb",
            "50%",
            "a_b",
            "a\\b",
            "'\"`${}@x?",
            "\0",
            "a\uD800",
            "é",
            "e\u0301",
            "Straße",
            "\uFFFD",
            "😀",
            "2026-01-01T00:00:00.000Z",
            "2026-01-01T00:00:00.001Z",
            "2026-01-01T00:00:00.",
            "x".repeat(256) + "b",
            "x".repeat(256) + "a");
    private static final JsonNode NUMBERS = Json.parse("""
            [0, -0.0, 1, 1.0, -1, 2, 3, 1e2, 100, 0.1, 0.3, 0.5, -2.5, 2.5, 1.0000000000000002, 1e-320, 1e-400, 1e308,
             1e400, -1e400, 9007199254740992, 9007199254740993, -9007199254740993, 9223372036854775807,
             9223372036854775808, 123456789012345678901234567890]""");
    private static final List<String> PATTERNS =
            List.of("%", "_", "a%", "%b", "a_b", "a\\_b", "%\\%", "a\\\\b", "\\a", "2026-01-01T00:00:00.0%", "__", "");
    private static final List<String> REGEXES =
            List.of("^a", "b$", "a.b", "(?i)^A", "^[0-9]+", "\\d{4}-", "\\bb\\b", "^.$", "[.%]", "^(a|b)+$", "\\s");

    /** Those whose results are exactly defined, and so the same on every machine. */
    private static final List<Operation> EXACT = List.of(
            Operation.ADD,
            Operation.SUBTRACT,
            Operation.MULTIPLY,
            Operation.DIVIDE,
            Operation.REMAINDER,
            Operation.MIN,
            Operation.MAX,
            Operation.ABS,
            Operation.FLOOR,
            Operation.CEIL,
            Operation.ROUND,
            Operation.SQRT,
            Operation.LOWER,
            Operation.UPPER,
            Operation.TRIM,
            Operation.LENGTH);

    private static final List<Operation> APPROXIMATE = List.of(
            Operation.POW, Operation.EXP, Operation.LN, Operation.LOG10, Operation.SIN, Operation.COS, Operation.TAN);

    private final Random random;

    public Awkward(long seed) {
        random = new Random(seed);
    }

    public static Table table(String name) {
        return Table.named(name).searchableBy("x", "y", "list", "md").orderedBy("at");
    }

    public static String key(int number) {
        return List.of("k", "K", "é", "😀").get(number % 4) + number;
    }

    public ObjectNode document() {
        ObjectNode document = Json.object().put("at", pick(TEXTS));
        document.set("x", scalar());
        if (random.nextInt(5) > 0) {
            document.set("y", json(1));
        }
        document.set("list", random.nextInt(8) > 0 ? array(2) : json(1));
        document.set("md", object(2));
        return document;
    }

    public Filter filter() {
        return filter(3, 0);
    }

    public List<Sort> order() {
        return several(3, () -> new Sort.ByField(path(0), random.nextBoolean()));
    }

    public Path path(int scopes) {
        if (scopes > 0 && random.nextInt(4) > 0) {
            Path element = new Path(random.nextInt(3) > 0 ? scopes : 1 + random.nextInt(scopes), List.of());
            return random.nextInt(4) > 0 ? element : element.then(step());
        }
        return switch (random.nextInt(8)) {
            case 0, 1 -> Path.of("x");
            case 2 -> Path.of("at");
            case 3 -> Path.of(pick(List.of("y", "list", "md")));
            case 4 -> Path.of(pick(List.of("x", "y", "list"))).then(step());
            case 5 -> Path.of("md", pick(KEYS)).then(step());
            default -> Path.of("md", pick(KEYS));
        };
    }

    private Filter filter(int depth, int scopes) {
        return switch (random.nextInt(depth > 0 ? 21 : 12)) {
            case 0, 1, 2 -> path(scopes).compared(comparison(), literal());
            case 3, 4 -> new Filter.Compare(value(2, scopes), comparison(), value(1, scopes));
            case 5 -> new Filter.In(value(1, scopes), several(8, this::literal));
            case 6 -> random.nextBoolean() ? path(scopes).exists() : new Filter.IsArray(path(scopes));
            case 7 -> new Filter.Like(value(1, scopes), pick(PATTERNS));
            case 8 -> new Filter.Matches(value(1, scopes), pick(REGEXES));
            case 9 -> new Filter.KeyIn(several(40, () -> key(random.nextInt(200))));
            case 10 -> between(path(scopes));
            case 11 -> new Filter.Compare(call(pick(APPROXIMATE), 0, scopes), Comparison.LESS, offTheMark());
            case 12, 13 -> new Filter.And(several(3, () -> filter(depth - 1, scopes)));
            case 14, 15 -> new Filter.Or(several(4, () -> filter(depth - 1, scopes)));
            case 17 ->
                new Filter.Any(
                        path(scopes), new Filter.In(new Path(scopes + 1, List.of()), several(40, this::literal)));
            case 16 -> Filter.not(filter(depth - 1, scopes));
            default ->
                new Filter.Any(random.nextBoolean() ? Path.of("list") : path(scopes), filter(depth - 1, scopes + 1));
        };
    }

    private Filter between(Path path) {
        Supplier<JsonNode> bound = random.nextBoolean() ? this::number : this::text;
        return Filter.and(
                path.compared(pick(List.of(Comparison.GREATER, Comparison.AT_LEAST)), new Literal(bound.get())),
                new Filter.Compare(
                        new Literal(bound.get()), pick(List.of(Comparison.GREATER, Comparison.AT_LEAST)), path));
    }

    /** Far from any result, so that the last digit of a sine does not matter. */
    private Literal offTheMark() {
        return new Literal(Json.parse(pick(List.of("-0.77", "0.37", "7.7", "1.7e301"))));
    }

    private Value value(int depth, int scopes) {
        return switch (random.nextInt(depth > 0 ? 7 : 4)) {
            case 0 -> literal();
            case 1, 2, 3 -> path(scopes);
            default -> call(pick(EXACT), depth - 1, scopes);
        };
    }

    private Value call(Operation operation, int depth, int scopes) {
        return new Value.Call(
                operation,
                Stream.generate(() -> random.nextInt(4) == 0 ? new Literal(number()) : value(depth, scopes))
                        .limit(operation.arity())
                        .toList());
    }

    private Value.Step step() {
        return random.nextBoolean() ? new Value.Key(pick(KEYS)) : new Value.Index(random.nextInt(2));
    }

    private Comparison comparison() {
        return pick(List.of(Comparison.values()));
    }

    private Literal literal() {
        return new Literal(scalar());
    }

    private JsonNode json(int depth) {
        return switch (random.nextInt(depth > 0 ? 5 : 1)) {
            case 3 -> array(depth);
            case 4 -> object(depth);
            default -> scalar();
        };
    }

    private ArrayNode array(int depth) {
        return Json.array().addAll(several(5, () -> json(depth - 1)));
    }

    private ObjectNode object(int depth) {
        ObjectNode object = Json.object();
        several(9, () -> pick(KEYS)).forEach(key -> object.set(key, json(depth - 1)));
        return object;
    }

    private JsonNode scalar() {
        return switch (random.nextInt(7)) {
            case 0 -> Json.parse(pick(List.of("null", "true", "false")));
            case 1, 2, 3 -> number();
            default -> text();
        };
    }

    private JsonNode number() {
        return NUMBERS.get(random.nextInt(NUMBERS.size()));
    }

    private JsonNode text() {
        return TextNode.valueOf(pick(TEXTS));
    }

    private <T> List<T> several(int fewerThan, Supplier<T> part) {
        return Stream.generate(part).limit(random.nextInt(fewerThan)).toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
