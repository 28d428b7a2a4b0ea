package dev.cairn.store.arango;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.cairn.json.Json;
import dev.cairn.store.Table;
import dev.cairn.store.arango.Bindings.Aql;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AqlTest {
    private static final Table TABLE = Awkward.table("notes").withTextIn("md");
    private static final Path X = Path.of("x");

    /** Everything that the adapter itself writes, apart from numbers, punctuation and bind parameters. */
    private static final Set<String> VOCABULARY = Set.of("""
            FOR IN FILTER LET COLLECT WITH COUNT INTO SORT ASC DESC LIMIT WINDOW AGGREGATE RETURN ANY CURRENT
            IS_STRING IS_NUMBER IS_BOOL IS_ARRAY IS_OBJECT HAS LENGTH FIRST UNIQUE SUM TO_HEX TO_BOOL LEFT REGEX_TEST CONTAINS
            POW MIN MAX ABS FLOOR CEIL SQRT EXP LOG LOG10 SIN COS TAN LOWER UPPER TRIM true false null
            Doc Term Hit Candidate Element1 Element2 Element3 Spent Total Found Values Scalar Grouped
            _key key keyOrder revision body size fields words terms order `at` position scalar total
            preceding following "unbounded"\
            """.split("\\s+", -1));

    static Stream<Arguments> nodes() {
        Path inner = new Path(2, List.of());
        return Stream.of(
                arguments(Filter.or(Filter.EVERYTHING, Filter.not(Filter.NOTHING)), "(true || !(false))", "[]"),
                arguments(
                        Filter.and(X.is("a"), X.is(true)),
                        "((D.fields[@v0] == @v1) && (D.fields[@v0] == @v2))",
                        "['kx','a',true]"),
                arguments(
                        X.compared(Comparison.EQUAL, new Literal(NullNode.getInstance())),
                        "((IS_OBJECT(D.fields) && HAS(D.fields, @v0)) && D.fields[@v0] == null)",
                        "['kx']"),
                arguments(
                        X.compared(Comparison.LESS, Literal.of(5)),
                        "[[D.fields[@v0], @v1]][? ANY FILTER (IS_NUMBER(CURRENT[0]) && IS_NUMBER(CURRENT[1])"
                                + " && CURRENT[0] < CURRENT[1] || IS_STRING(CURRENT[0]) && IS_STRING(CURRENT[1])"
                                + " && TO_HEX(CURRENT[0]) < TO_HEX(CURRENT[1]))]",
                        "['kx',5]"),
                arguments(
                        new Filter.In(X, List.of(Literal.of("a"), Literal.of(1))),
                        "[[D.fields[@v1]]][? ANY FILTER (IS_STRING(CURRENT[0]) ? TO_HEX(CURRENT[0]) : CURRENT[0]) IN @v0]",
                        "[['61',1],'kx']"),
                arguments(Filter.keyIn(List.of("a")), "(D._key IN @v0)", "[['a']]"),
                arguments(
                        X.then(new Value.Index(2)).exists(),
                        "(IS_ARRAY(D.fields[@v0]) && LENGTH(D.fields[@v0]) > @v1)",
                        "['kx',2]"),
                arguments(new Filter.IsArray(X), "IS_ARRAY(D.fields[@v0])", "['kx']"),
                arguments(
                        new Filter.Like(X, "\\a%"),
                        "[[D.fields[@v1]]][? ANY FILTER IS_STRING(CURRENT[0]) && REGEX_TEST(CURRENT[0], @v0)]",
                        "['\\\\A\\\\x{61}[\\\\s\\\\S]*\\\\z','kx']"),
                arguments(
                        new Filter.Matches(new Value.Call(Operation.LOWER, List.of(X)), "^a"),
                        "[[FIRST([[D.fields[@v1]]][* FILTER IS_STRING(CURRENT[0]) RETURN LOWER(CURRENT[0])])]]"
                                + "[? ANY FILTER IS_STRING(CURRENT[0]) && REGEX_TEST(CURRENT[0], @v0)]",
                        "['^a','kx']"),
                arguments(
                        new Filter.Any(X, new Filter.Any(Path.inElement("y"), inner.is("a"))),
                        "(IS_ARRAY(D.fields[@v0]) && D.fields[@v0][? ANY FILTER"
                                + " (IS_ARRAY(CURRENT[@v1]) && CURRENT[@v1][? ANY FILTER (CURRENT == @v2)])])",
                        "['kx','ky','a']"),
                arguments(
                        new Filter.Any(X, new Filter.Any(X, Path.inElement().is("a"))),
                        "(LENGTH((FOR Element1 IN (IS_ARRAY(D.fields[@v0]) ? D.fields[@v0] : []) FILTER"
                                + " (IS_ARRAY(D.fields[@v0]) && D.fields[@v0][? ANY FILTER (Element1 == @v1)])"
                                + " LIMIT 1 RETURN 1)) > 0)",
                        "['kx','a']"),
                arguments(
                        new Filter.Phrase("Cold samples"),
                        "D.words[? ANY FILTER CONTAINS(CURRENT, @v0)]",
                        "[' cold sampl ']"));
    }

    @ParameterizedTest
    @MethodSource("nodes")
    void compilesEachKindOfFilter(Filter filter, String expected, String values) {
        Bindings bindings = new Bindings();

        Aql aql = bindings.query(new FilterAql(new ValueAql(bindings, TABLE, "D")).compile(filter));

        assertThat(aql.text()).isEqualTo(expected);
        assertThat(Json.write(new TreeMap<>(aql.parameters()).values())).isEqualTo(values.replace('\'', '"'));
    }

    @Test
    void everyParameterIsBothUsedAndSuppliedAndNoUsersTextIsInTheQuery() {
        Awkward random = new Awkward(4);
        for (int i = 0; i < 1500; i++) {
            Filter filter = i % 10 == 0 ? Filter.and(random.filter(), new Filter.Phrase("secret")) : random.filter();
            Query query = new Query(filter, i % 10 == 0 ? List.of(new Sort.ByRelevance()) : random.order(), 5, null);
            SearchAql search = new SearchAql(TABLE, filter, i % 2 == 0 ? Set.of() : Set.of("term"));
            Aql aql = switch (i % 5) {
                case 1 -> search.facet(random.path(0), 5);
                case 2 -> search.anyMatch();
                case 3 -> search.strings(random.path(0));
                default -> search.page(query, search.order(query));
            };

            assertThat(found("@(@?\\w+)", aql.text()))
                    .as(aql.text())
                    .isEqualTo(aql.parameters().keySet());
            assertThat(found(
                            "([^\\s\\d\\[\\](){}.,:?!=<>&|*/%+-][\\w`\"]*)",
                            aql.text().replaceAll("@@?\\w+", "")))
                    .isSubsetOf(VOCABULARY);
            assertThat(aql.text().replaceAll("[^(\\[{]", ""))
                    .hasSameSizeAs(aql.text().replaceAll("[^)\\]}]", ""));
        }
    }

    @Test
    void theOptimizerSeesKeysAndBoundsButNoAlternatives() {
        Filter filter = Filter.and(
                Filter.or(Filter.keyIn(List.of("a")), Filter.keyIn(List.of("b"))),
                Filter.or(Filter.keyIn(List.of("c")), X.is("d")),
                Path.of("at").compared(Comparison.AT_LEAST, Literal.of("e")));

        Aql aql = new SearchAql(TABLE, filter, Set.of()).count();

        assertThat(aql.text().replaceAll("TO_BOOL\\(.*\\)", "TO_BOOL(...)")).isEqualTo("""
                FOR Doc IN @@c0
                FILTER Doc._key IN @v0
                FILTER Doc.order.`at` >= @v1
                FILTER TO_BOOL(...)
                COLLECT WITH COUNT INTO Total RETURN { total: Total }""");
        assertThat(aql.parameters()).containsEntry("v0", List.of("a", "b"));
    }

    private static Set<String> found(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(toSet());
    }
}
