package dev.cairn.data.search.where;

import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.data.search.where.Expression.Array;
import dev.cairn.data.search.where.Expression.Call;
import dev.cairn.data.search.where.Expression.Constant;
import dev.cairn.data.search.where.Expression.Place;
import dev.cairn.json.Json;
import dev.cairn.store.query.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Recursive descent over this grammar, loosest first.
 *
 * <pre>
 * or         = and { ("or" | "||") and }
 * and        = not { ("and" | "&amp;&amp;") not }
 * not        = ("not" | "!") not | comparison
 * comparison = sum [ sign sum | ["not"] word sum | "def" | "undef" ]
 * word       = "in" | "like" | "ilike" | "contains" | "startsWith" | "endsWith"
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/" | "%") signed }
 * signed     = ("-" | "+") signed | constant | array | call | place | "(" or ")"
 * </pre>
 */
final class Parser {
    private static final int MAX_EXPONENT = 400;
    private static final String[] KEYWORDS = {"and", "or", "not", "in", "like", "def", "undef"};

    /** These are functions too. */
    private static final String[] STRING_TESTS = {"contains", "startsWith", "starts_with", "endsWith", "ends_with"};

    private final List<Token> tokens;
    private final int maxDepth;
    private int next;
    private int depth;

    private Parser(String text, int maxDepth) {
        this.tokens = Lexer.tokens(text);
        this.maxDepth = maxDepth;
    }

    static Expression parse(String text, int maxDepth) {
        Parser parser = new Parser(text, maxDepth);
        Expression whole = parser.or();
        if (parser.peek().type() != Token.Type.END) {
            throw parser.peek().unexpected("an operator such as ==, and, or; or the end");
        }
        return whole;
    }

    private Expression or() {
        return junction("or", "||", this::and);
    }

    private Expression and() {
        return junction("and", "&&", this::not);
    }

    private Expression junction(String word, String sign, Supplier<Expression> part) {
        List<Expression> parts = new ArrayList<>(List.of(part.get()));
        while (accept(word, sign)) {
            parts.add(part.get());
        }
        return parts.size() == 1
                ? parts.get(0)
                : new Call(word, parts, parts.get(0).position());
    }

    private Expression not() {
        Token first = peek();
        return accept("not", "!") ? call("not", first, nested(this::not)) : comparison();
    }

    private Expression comparison() {
        Expression left = sum();
        Token operator = peek();
        if (accept("==", "<", "<=", ">", ">=", "=~", "in", "like", "ilike") || accept(STRING_TESTS)) {
            return call(operator.text(), operator, left, sum());
        } else if (accept("!=", "!~")) {
            return call("not", operator, call(operator.is("!=") ? "==" : "=~", operator, left, sum()));
        } else if (accept("not")) {
            Token negated = peek().is(STRING_TESTS)
                    ? take()
                    : expect("'in', 'like', 'ilike', 'contains', 'startsWith' or 'endsWith'", "in", "like", "ilike");
            return call("not", operator, call(negated.text(), negated, left, sum()));
        } else if (accept("def", "undef")) {
            Expression exists = call("exists", operator, left);
            return operator.is("def") ? exists : call("not", operator, exists);
        }
        return left;
    }

    private Expression sum() {
        return chain(product(), this::product, "+", "-");
    }

    private Expression product() {
        return chain(signed(), this::signed, "*", "/", "%");
    }

    /** Each operator of a chain is one more level of the tree. */
    private Expression chain(Expression left, Supplier<Expression> operand, String... signs) {
        Token operator = peek();
        return accept(signs)
                ? nested(() -> chain(call(operator.text(), operator, left, operand.get()), operand, signs))
                : left;
    }

    private Expression signed() {
        Token sign = peek();
        if (!accept("-", "+")) {
            return primary();
        }
        if (peek().type() == Token.Type.NUMBER) {
            return number(sign.text() + take().text(), sign);
        }
        return call(sign.text(), sign, number("0", sign), nested(this::signed));
    }

    private Expression primary() {
        Token token = take();
        if (token.type() == Token.Type.NUMBER) {
            return number(token.text(), token);
        } else if (token.type() == Token.Type.STRING) {
            return new Constant(TextNode.valueOf(token.text()), token.position());
        } else if (token.is("true", "false", "null")) {
            return new Constant(Json.parse(token.text().toLowerCase(Locale.ROOT)), token.position());
        } else if (token.is("(")) {
            Expression inner = nested(this::or);
            expect("')'", ")");
            return inner;
        } else if (token.is("[")) {
            return new Array(listUpTo("]"), token.position());
        } else if (token.is(KEYWORDS) || (token.type() != Token.Type.WORD && !token.is("@"))) {
            throw token.unexpected("a value, such as md.field, a number or a string");
        }
        return token.type() == Token.Type.WORD && accept("(")
                ? new Call(token.text().toLowerCase(Locale.ROOT), listUpTo(")"), token.position())
                : place(token);
    }

    private Expression place(Token root) {
        List<Optional<Value.Step>> steps = new ArrayList<>();
        while (peek().is(".", "[")) {
            if (take().is("[")) {
                steps.add(bracketStep());
                expect("']'", "]");
            } else if (peek().type() == Token.Type.WORD) {
                steps.add(Optional.of(new Value.Key(take().text())));
            } else {
                throw peek().unexpected("a key after the dot");
            }
        }
        return new Place(root.text(), steps, root.position());
    }

    private Optional<Value.Step> bracketStep() {
        Token token = take();
        if (token.type() == Token.Type.STRING) {
            return Optional.of(new Value.Key(token.text()));
        } else if (token.type() == Token.Type.NUMBER && token.text().matches("\\d{1,9}")) {
            return Optional.of(new Value.Index(Integer.parseInt(token.text())));
        } else if (token.is("*")) {
            return Optional.empty();
        }
        throw token.unexpected("a key in quotes, a position from 0, or *");
    }

    private List<Expression> listUpTo(String closing) {
        List<Expression> elements = new ArrayList<>();
        if (!accept(closing)) {
            do {
                elements.add(nested(this::or));
            } while (accept(","));
            expect("',' or '" + closing + "'", closing);
        }
        return elements;
    }

    private static Expression number(String spelling, Token at) {
        try {
            BigDecimal value = new BigDecimal(spelling);
            if (Math.abs((long) value.scale()) <= MAX_EXPONENT && value.precision() <= MAX_EXPONENT) {
                return new Constant(DecimalNode.valueOf(value), at.position());
            }
        } catch (NumberFormatException exponentOverflows) {
            // Refused below, like any other number that is out of range.
        }
        throw Token.fault(at.position(), "the number is out of range");
    }

    private static Expression call(String name, Token at, Expression... arguments) {
        return new Call(name.toLowerCase(Locale.ROOT), List.of(arguments), at.position());
    }

    private Expression nested(Supplier<Expression> inner) {
        if (++depth > maxDepth) {
            throw Token.tooDeep(peek().position(), maxDepth);
        }
        Expression parsed = inner.get();
        depth--;
        return parsed;
    }

    private Token expect(String description, String... spellings) {
        if (!peek().is(spellings)) {
            throw peek().unexpected(description);
        }
        return take();
    }

    private boolean accept(String... spellings) {
        boolean found = peek().is(spellings);
        next += found ? 1 : 0;
        return found;
    }

    private Token take() {
        Token token = peek();
        next++;
        return token;
    }

    private Token peek() {
        return tokens.get(Math.min(next, tokens.size() - 1));
    }
}
