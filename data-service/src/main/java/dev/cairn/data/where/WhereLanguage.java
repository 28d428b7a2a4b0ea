package dev.cairn.data.where;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.json.Json;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Reads conditions, and the field paths of sorts and facets. Any text gives a result or a refusal with a position. */
@Singleton
public final class WhereLanguage {
    private final Limits limits;

    public WhereLanguage(Limits limits) {
        this.limits = limits;
    }

    public Filter condition(String text, Provenance provenance) {
        return new ConditionCompiler(limits.whereDepth(), provenance).compile(parse(text), ValueCompiler.Scope.RECORD);
    }

    /** A {@code [*]} at the end is dropped, since a facet counts the elements of an array anyway. */
    public Value.Path path(String text) {
        if (!(parse(text) instanceof Expression.Place place)) {
            throw Token.fault(1, "expected a field, such as md.name or md[\"odd key\"]");
        }
        Value.Path path = RecordField.root(place);
        for (int i = 0; i < place.steps().size(); i++) {
            Optional<Value.Step> step = place.steps().get(i);
            if (step.isPresent()) {
                path = path.then(step.get());
            } else if (i < place.steps().size() - 1) {
                throw Token.fault(text.indexOf('*') + 1, "expected a key or a position; [*] can only end this path");
            }
        }
        return path;
    }

    /** A key as a path writes it. */
    public static String step(String key) {
        return key.matches("[A-Za-z_][A-Za-z0-9_]*") ? "." + key : "[" + Json.write(key) + "]";
    }

    private Expression parse(String text) {
        if (text.getBytes(UTF_8).length > limits.whereBytes()) {
            throw ErrorCode.TOO_LARGE.because("An expression has at most %,d bytes.", limits.whereBytes());
        }
        return Parser.parse(text, limits.whereDepth());
    }
}
