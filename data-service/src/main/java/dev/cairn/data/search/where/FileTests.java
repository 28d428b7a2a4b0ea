package dev.cairn.data.search.where;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.data.search.where.Expression.Array;
import dev.cairn.data.search.where.Expression.Call;
import dev.cairn.data.search.where.Expression.Constant;
import dev.cairn.data.search.where.Expression.Place;
import dev.cairn.store.query.Value;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What users mean by a test of {@code files}, in the terms in which the index has them. */
final class FileTests {
    static final String ROOT = "files";

    private static final List<String> KEYS = List.of("path", "size", "sha256", "uri");

    private FileTests() {}

    static boolean isFiles(Expression expression) {
        return expression instanceof Place place && place.root().equalsIgnoreCase(ROOT);
    }

    static boolean mentionsFiles(Expression expression) {
        return isFiles(expression)
                || (expression instanceof Call call && call.arguments().stream().anyMatch(FileTests::mentionsFiles));
    }

    static Call asIndexed(Call test) {
        return (Call) asIndexed(test, false);
    }

    private static Expression asIndexed(Expression expression, boolean elementIsFile) {
        if (expression instanceof Call call) {
            boolean overFiles = List.of("any", "all").contains(call.name())
                    ? call.arguments().stream().limit(1).anyMatch(array -> RecordField.is(array, ROOT))
                    : elementIsFile;
            return new Call(call.name(), each(call.arguments(), overFiles), call.position());
        } else if (expression instanceof Array array) {
            return new Array(each(array.elements(), elementIsFile), array.position());
        } else if (expression instanceof Place place) {
            return isFiles(place) || (elementIsFile && place.root().equals("@")) ? ofFile(place) : place;
        }
        Constant constant = (Constant) expression;
        return constant.value().isTextual()
                ? new Constant(TextNode.valueOf(asIndexed(constant.value().textValue())), constant.position())
                : constant;
    }

    private static List<Expression> each(List<Expression> parts, boolean elementIsFile) {
        return parts.stream().map(part -> asIndexed(part, elementIsFile)).toList();
    }

    private static String asIndexed(String text) {
        return text.matches("(?i)(sha-?256:)?\\p{XDigit}{64}")
                ? text.substring(text.length() - 64).toLowerCase(Locale.ROOT)
                : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** {@code files.path} can only mean the path of one of them. */
    private static Place ofFile(Place place) {
        List<Optional<Value.Step>> steps = new ArrayList<>();
        for (Optional<Value.Step> step : place.steps()) {
            if (step.orElse(null) instanceof Value.Key key) {
                String name = key.name().equals("checksum") ? "sha256" : key.name();
                if (!KEYS.contains(name)) {
                    throw Token.fault(place.position(), "expected one of a file's fields " + String.join(", ", KEYS));
                } else if (steps.isEmpty() && isFiles(place)) {
                    steps.add(Optional.empty());
                }
                steps.add(Optional.of(new Value.Key(name)));
            } else {
                steps.add(step);
            }
        }
        return new Place(place.root(), steps, place.position());
    }
}
