package dev.cairn.data.search.where;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.index.FieldPath;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads conditions, and the field paths of sorts and facets. Any text gives a result or a refusal with a position. */
@Singleton
public final class WhereLanguage {
    private final Limits limits;

    public WhereLanguage(Limits limits) {
        this.limits = limits;
    }

    /** A test of files holds only for the records whose files the caller may list. */
    public Filter condition(String text, Provenance provenance, Supplier<Filter> withReadableFiles) {
        return new ConditionCompiler(limits.whereDepth(), provenance, withReadableFiles)
                .compile(parse(text), ValueCompiler.Scope.RECORD);
    }

    /** A path to one value, as a sort needs. */
    public Value.Path path(String text) {
        List<Value.Path> legs = field(text).legs();
        if (legs.size() > 1) {
            throw Token.fault(text.indexOf('*') + 1, "expected a key or a position, since [*] gives many values");
        }
        return legs.get(0);
    }

    /** A path that may lead through arrays, as a facet takes it. */
    public FieldPath field(String text) {
        if (!(parse(text) instanceof Expression.Place place)) {
            throw Token.fault(1, "expected a field, such as md.name or md[\"odd key\"]");
        }
        if (FileTests.isFiles(place)) {
            throw Token.fault(1, "expected another field, as files can only be tested, in where; size is their total");
        }
        List<Value.Path> legs = new ArrayList<>();
        Value.Path leg = RecordField.root(place);
        for (Optional<Value.Step> step : place.steps()) {
            if (step.isEmpty()) {
                legs.add(leg);
            }
            leg = step.map(leg::then).orElse(Value.Path.inElement());
        }
        if (!leg.steps().isEmpty()) {
            legs.add(leg);
        }
        return new FieldPath(legs);
    }

    private Expression parse(String text) {
        if (text.getBytes(UTF_8).length > limits.whereBytes()) {
            throw ErrorCode.TOO_LARGE.because("An expression has at most %,d bytes.", limits.whereBytes());
        }
        return Parser.parse(text, limits.whereDepth());
    }
}
