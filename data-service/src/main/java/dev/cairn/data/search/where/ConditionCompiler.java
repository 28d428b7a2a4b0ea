package dev.cairn.data.search.where;

import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.data.search.where.Expression.Array;
import dev.cairn.data.search.where.Expression.Call;
import dev.cairn.data.search.where.Expression.Constant;
import dev.cairn.data.search.where.ValueCompiler.Scope;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Compiles conditions to the store's filter tree. */
final class ConditionCompiler {
    private final ValueCompiler values;
    private final Provenance provenance;
    private final Supplier<Filter> withReadableFiles;

    ConditionCompiler(int maxDepth, Provenance provenance, Supplier<Filter> withReadableFiles) {
        this.withReadableFiles = withReadableFiles;
        this.values = new ValueCompiler(maxDepth);
        this.provenance = provenance;
    }

    Filter compile(Expression expression, Scope scope) {
        if (expression instanceof Call call) {
            boolean testsFiles = !List.of("and", "or", "not").contains(call.name()) && FileTests.mentionsFiles(call);
            // A test within any(…) or all(…) has been seen as a part of that.
            return testsFiles && scope.equals(Scope.RECORD)
                    ? Filter.and(condition(FileTests.asIndexed(call), scope), withReadableFiles.get())
                    : condition(call, scope);
        } else if (expression instanceof Constant constant && constant.value().isBoolean()) {
            return constant.value().asBoolean() ? Filter.EVERYTHING : Filter.NOTHING;
        } else if (RecordField.is(expression, "valid", "locked")) {
            return values.withPath(expression, scope, (path, inner) -> path.is(true));
        } else if (expression instanceof Expression.Place place && !place.root().equals("@")) {
            // An unknown name is the likelier slip, and has the better message.
            RecordField.root(place);
        }
        throw notACondition(expression);
    }

    private Filter condition(Call call, Scope scope) {
        return switch (call.name()) {
            case "and" -> new Filter.And(each(call, scope));
            case "or" -> new Filter.Or(each(call, scope));
            case "not" -> Filter.not(compile(call.arguments().get(0), scope));
            case "==" -> equal(left(call), right(call), scope);
            case "<" -> compare(left(call), Comparison.LESS, right(call), scope);
            case "<=" -> compare(left(call), Comparison.AT_MOST, right(call), scope);
            case ">" -> compare(left(call), Comparison.GREATER, right(call), scope);
            case ">=" -> compare(left(call), Comparison.AT_LEAST, right(call), scope);
            case "in" -> in(left(call), right(call), scope);
            case "like" -> onText(call, scope, value -> new Filter.Like(value, likePattern(right(call))));
            case "ilike" -> onText(call, scope, value -> new Filter.LooselyLike(value, likePattern(right(call))));
            case "=~" -> onText(call, scope, value -> new Filter.Matches(value, string(right(call))));
            case "contains" -> onText(call, scope, value -> new Filter.Like(value, "%" + literally(call) + "%"));
            case "startswith", "starts_with" ->
                onText(call, scope, value -> new Filter.Like(value, literally(call) + "%"));
            case "endswith", "ends_with" -> onText(call, scope, value -> new Filter.Like(value, "%" + literally(call)));
            case "exists" -> values.withPath(only(call), scope, (path, inner) -> path.exists());
            case "any", "all" -> quantified(call, scope);
            case "linksto" -> reached(call, Traversal.Direction.INBOUND);
            case "linkedfrom" -> reached(call, Traversal.Direction.OUTBOUND);
            default ->
                alongBuiltInLink(call)
                        .orElseThrow(() -> ValueCompiler.operationNamed(call.name())
                                        .isPresent()
                                ? notACondition(call)
                                : Token.fault(
                                        call.position(), "expected a known function, found '" + call.name() + "'"));
        };
    }

    private List<Filter> each(Call call, Scope scope) {
        return call.arguments().stream().map(part -> compile(part, scope)).toList();
    }

    private Filter equal(Expression left, Expression right, Scope scope) {
        if (right instanceof Array array) {
            return values.withPath(left, scope, (path, inner) -> equalToArray(path, array));
        } else if (left instanceof Array) {
            return equal(right, left, scope);
        } else if (RecordField.is(left, "schema")
                && right instanceof Constant name
                && name.value().isTextual()) {
            return ItemFilters.schemaIs(name.value().asText());
        } else if (RecordField.is(left, "id")) {
            return Filter.keyIn(List.of(string(right)));
        }
        return compare(left, Comparison.EQUAL, right, scope);
    }

    private static Filter equalToArray(Value.Path path, Array array) {
        Value length = new Value.Call(Operation.LENGTH, List.of(path));
        List<Filter> parts = new ArrayList<>(List.of(
                new Filter.IsArray(path),
                new Filter.Compare(
                        length, Comparison.EQUAL, Literal.of(array.elements().size()))));
        for (int i = 0; i < array.elements().size(); i++) {
            Value.Path place = path.then(new Value.Index(i));
            Expression element = array.elements().get(i);
            parts.add(
                    element instanceof Array inner
                            ? equalToArray(place, inner)
                            : place.compared(Comparison.EQUAL, literal(element)));
        }
        return new Filter.And(parts);
    }

    private Filter compare(Expression left, Comparison comparison, Expression right, Scope scope) {
        return values.withValue(
                RecordField.eachIfTags(RecordField.suitedTo(right, left)),
                scope,
                (first, inner) -> values.withValue(
                        RecordField.eachIfTags(RecordField.suitedTo(left, right)),
                        inner,
                        (second, innermost) -> new Filter.Compare(first, comparison, second)));
    }

    private Filter in(Expression left, Expression right, Scope scope) {
        if (!(right instanceof Array array)) {
            return values.withValue(
                    left,
                    scope,
                    (value, inner) -> values.withPath(
                            right,
                            inner,
                            (path, innermost) -> values.anyOf(
                                    path,
                                    right,
                                    innermost,
                                    (element, unused) -> new Filter.Compare(element, Comparison.EQUAL, value))));
        } else if (RecordField.is(left, "id", "schema", "created", "updated")) {
            return new Filter.Or(array.elements().stream()
                    .map(element -> equal(left, element, scope))
                    .toList());
        }
        List<Literal> candidates =
                array.elements().stream().map(ConditionCompiler::literal).toList();
        return values.withValue(
                RecordField.eachIfTags(left), scope, (value, inner) -> new Filter.In(value, candidates));
    }

    private Filter onText(Call call, Scope scope, Function<Value, Filter> test) {
        return values.withValue(RecordField.eachIfTags(left(call)), scope, (value, inner) -> test.apply(value));
    }

    /** {@code all} holds for an empty array, but not where there is no array. */
    private Filter quantified(Call call, Scope scope) {
        boolean all = call.name().equals("all");
        return values.withPath(left(call), scope, (array, outer) -> {
            Filter witness = values.anyOf(array, call, outer, (element, inner) -> {
                Filter condition = compile(right(call), new Scope(inner.depth(), inner.depth()));
                return all ? Filter.not(condition) : condition;
            });
            return all ? Filter.and(new Filter.IsArray(array), Filter.not(witness)) : witness;
        });
    }

    private Optional<Filter> alongBuiltInLink(Call call) {
        return LinkType.BUILT_IN.stream()
                .filter(type ->
                        call.name().equalsIgnoreCase(type.name()) || call.name().equalsIgnoreCase(type.inverse()))
                .findFirst()
                .map(type -> {
                    Traversal.Direction direction = call.name().equalsIgnoreCase(type.name())
                            ? Traversal.Direction.INBOUND
                            : Traversal.Direction.OUTBOUND;
                    return Filter.keyIn(provenance.reachedFrom(string(only(call)), direction, List.of(type.id())));
                });
    }

    private Filter reached(Call call, Traversal.Direction direction) {
        if (call.arguments().isEmpty()) {
            throw Token.fault(call.position(), "expected a record's id or alias, then any link types");
        }
        List<String> strings =
                call.arguments().stream().map(ConditionCompiler::string).toList();
        return Filter.keyIn(provenance.reachedFrom(strings.get(0), direction, strings.subList(1, strings.size())));
    }

    private static Expression only(Call call) {
        ValueCompiler.requireArguments(call, 1);
        return call.arguments().get(0);
    }

    private static Expression left(Call call) {
        ValueCompiler.requireArguments(call, 2);
        return call.arguments().get(0);
    }

    private static Expression right(Call call) {
        ValueCompiler.requireArguments(call, 2);
        return call.arguments().get(1);
    }

    private static String literally(Call call) {
        return Filter.Like.literally(string(right(call)));
    }

    private static String likePattern(Expression expression) {
        String pattern = string(expression);
        if (pattern.replace("\\\\", "").endsWith("\\")) {
            throw Token.fault(expression.position(), "expected a character after the pattern's last backslash");
        }
        return pattern;
    }

    private static String string(Expression expression) {
        if (expression instanceof Constant constant && constant.value().isTextual()) {
            return constant.value().asText();
        }
        throw Token.fault(expression.position(), "expected a string in quotes");
    }

    private static Literal literal(Expression expression) {
        if (expression instanceof Constant constant) {
            return new Literal(constant.value());
        }
        throw Token.fault(expression.position(), "expected a string, a number, true, false or null");
    }

    private static Refusal notACondition(Expression expression) {
        return Token.fault(expression.position(), "expected a comparison for this value, such as == true or > 0");
    }
}
