package dev.cairn.data.search.where;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.cairn.index.FieldPath;
import dev.cairn.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes expressions about some documents, each as text and as the plain Java that says what it means. */
final class RandomExpressions {
    record Condition(String text, Predicate<JsonNode> holds) {}

    /** A value that is really there, and the way to all values at its path. */
    private record Sample(String path, Function<JsonNode, Stream<JsonNode>> values, JsonNode value) {}

    private final Random random;
    private final List<JsonNode> documents;

    RandomExpressions(long seed, List<JsonNode> documents) {
        this.random = new Random(seed);
        this.documents = documents;
    }

    Condition next() {
        return condition(3);
    }

    private Condition condition(int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            return test("md", pick(documents));
        }
        Condition left = condition(depth - 1);
        Condition right = condition(depth - 1);
        return switch (random.nextInt(3)) {
            case 0 ->
                new Condition(
                        "(" + left.text() + " and " + right.text() + ")",
                        left.holds().and(right.holds()));
            case 1 ->
                new Condition(
                        "(" + left.text() + " || " + right.text() + ")",
                        left.holds().or(right.holds()));
            default -> new Condition("not " + left.text(), left.holds().negate());
        };
    }

    private Condition test(String root, JsonNode example) {
        Sample sample = sample(new Sample(root, Stream::of, example));
        JsonNode constant =
                scalar(random.nextInt(4) == 0 ? sample(new Sample("", Stream::of, pick(documents))) : sample);
        String path = sample.path();
        String literal = Json.write(constant);
        if (sample.value().isArray() && !sample.value().isEmpty() && random.nextInt(4) > 0) {
            Condition inner = test("@", sample.value().get(0));
            return random.nextBoolean()
                    ? some(
                            sample,
                            "any(" + path + ", " + inner.text() + ")",
                            value -> value.isArray() && value.valueStream().anyMatch(inner.holds()))
                    : some(
                            sample,
                            "all(" + path + ", " + inner.text() + ")",
                            value -> value.isArray() && value.valueStream().allMatch(inner.holds()));
        }
        String prefix = constant.asText()
                .codePoints()
                .limit(2)
                .mapToObj(Character::toString)
                .collect(joining());
        JsonNode size = IntNode.valueOf(length(sample.value()).asInt());
        return switch (random.nextInt(9)) {
            case 0 -> some(sample, "exists(" + path + ")", value -> !value.isMissingNode());
            case 1 ->
                new Condition(
                        path + " != " + literal,
                        some(sample, "", value -> equal(value, constant))
                                .holds()
                                .negate());
            case 2 -> some(sample, path + " < " + literal, value -> below(value, constant));
            case 3 ->
                some(
                        sample,
                        path + " >= " + literal,
                        value -> below(constant, value) || (ordered(value) && equal(value, constant)));
            case 4 ->
                some(
                        sample,
                        path + " in [" + literal + ", 2]",
                        value -> equal(value, constant) || equal(value, IntNode.valueOf(2)));
            case 5 ->
                some(
                        sample,
                        path + " like " + Json.write(prefix.replaceAll("[%_\\\\]", "\\\\$0") + "%"),
                        value -> value.isTextual() && seen(value.asText()).startsWith(seen(prefix)));
            case 6 -> some(sample, "length(" + path + ") == " + size, value -> equal(length(value), size));
            case 7 ->
                some(
                        sample,
                        "abs(" + path + " - 3) * 2 < 5",
                        value -> value.isNumber() && Math.abs(value.asDouble() - 3) * 2 < 5);
            default -> some(sample, path + " == " + literal, value -> equal(value, constant));
        };
    }

    private static Condition some(Sample sample, String text, Predicate<JsonNode> test) {
        return new Condition(text, document -> sample.values().apply(document).anyMatch(test));
    }

    private Sample sample(Sample at) {
        JsonNode value = at.value();
        if (value.isObject() && !value.isEmpty()) {
            String key = pick(value.propertyStream().map(Map.Entry::getKey).toList());
            return sample(new Sample(
                    at.path() + FieldPath.step(key),
                    at.values().andThen(all -> all.map(node -> node.path(key))),
                    value.get(key)));
        } else if (value.isArray() && !value.isEmpty() && random.nextBoolean()) {
            int index = random.nextInt(value.size());
            return random.nextBoolean()
                    ? sample(new Sample(
                            at.path() + "[" + index + "]",
                            at.values().andThen(all -> all.map(node -> node.path(index))),
                            value.get(index)))
                    : sample(new Sample(
                            at.path() + "[*]",
                            at.values()
                                    .andThen(
                                            all -> all.filter(JsonNode::isArray).flatMap(JsonNode::valueStream)),
                            value.get(index)));
        }
        return at;
    }

    private static JsonNode scalar(Sample sample) {
        return sample.value().isValueNode() && sample.value().asText().length() < 200
                ? sample.value()
                : DoubleNode.valueOf(2.5);
    }

    private static JsonNode length(JsonNode value) {
        if (value.isTextual()) {
            return IntNode.valueOf((int) value.asText().codePoints().count());
        }
        return value.isContainerNode() ? IntNode.valueOf(value.size()) : MissingNode.getInstance();
    }

    private static boolean ordered(JsonNode value) {
        return value.isNumber() || value.isTextual();
    }

    private static boolean equal(JsonNode left, JsonNode right) {
        if (left.isTextual() && right.isTextual()) {
            return seen(left.asText()).equals(seen(right.asText()));
        }
        return (left.isNumber() && right.isNumber()) ? left.asDouble() == right.asDouble() : left.equals(right);
    }

    /** The store's port says that searches see U+0000 as the replacement character. */
    private static String seen(String text) {
        return text.replace('\0', '\uFFFD');
    }

    private static boolean below(JsonNode left, JsonNode right) {
        if (left.isTextual() && right.isTextual()) {
            return Arrays.compare(
                            seen(left.asText()).codePoints().toArray(),
                            seen(right.asText()).codePoints().toArray())
                    < 0;
        }
        return left.isNumber() && right.isNumber() && left.asDouble() < right.asDouble();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
