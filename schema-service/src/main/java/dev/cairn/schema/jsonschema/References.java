package dev.cairn.schema.jsonschema;

import com.networknt.schema.SchemaException;
import com.networknt.schema.keyword.Keyword;
import dev.cairn.json.schema.Bundle;
import dev.cairn.json.schema.Place;
import java.util.List;
import java.util.Objects;

/** The three keywords that refer, resolved through the bundle's index. */
final class References {
    /** Picks the schema to apply, given the one that the reference names on its face. */
    private interface Retarget {
        Place apply(Place named, String reference, Evaluation evaluation);
    }

    private References() {}

    static List<Keyword> keywords(Bundle bundle) {
        return List.of(
                keyword("$ref", bundle, (named, reference, evaluation) -> named),
                keyword("$dynamicRef", bundle, References::outermostDynamicAnchor),
                keyword("$recursiveRef", bundle, References::outermostRecursiveAnchor));
    }

    private static Keyword keyword(String name, Bundle bundle, Retarget retarget) {
        return new OwnKeyword(name, (argument, parent) -> {
            String reference = argument.asText();
            Place named = bundle.indexed(parent.getSchemaNode())
                    .flatMap(from -> bundle.resolve(from, reference))
                    .orElseThrow(() -> new SchemaException("the reference \"" + reference + "\" is not resolved"));
            return (evaluation, value, document, location) ->
                    evaluation.enter(retarget.apply(named, reference, evaluation), value, document, location);
        });
    }

    private static Place outermostDynamicAnchor(Place named, String reference, Evaluation evaluation) {
        String anchor = named.node().path("$dynamicAnchor").asText();
        if (anchor.isEmpty() || !reference.endsWith("#" + anchor)) {
            return named;
        }
        return evaluation
                .dynamicScope()
                .map(scope -> scope.dynamicAnchors.get(anchor))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(named);
    }

    private static Place outermostRecursiveAnchor(Place named, String reference, Evaluation evaluation) {
        if (!named.node().path("$recursiveAnchor").asBoolean()) {
            return named;
        }
        return evaluation
                .dynamicScope()
                .filter(scope -> scope.root.path("$recursiveAnchor").asBoolean())
                .findFirst()
                .flatMap(scope -> scope.bundle.indexed(scope.root))
                .orElse(named);
    }
}
