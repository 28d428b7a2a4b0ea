package dev.cairn.data.search.where;

import static dev.cairn.data.Lab.assertRefused;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Filter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhereLanguageTest {
    private static final Lab LAB = Lab.shared();
    private static final Caller ADA = Lab.newUser();
    private static final WhereLanguage LANGUAGE = new WhereLanguage(Lab.LIMITS);

    @BeforeAll
    static void storeRecords() {
        LAB.record(ADA, "a", "'tags':['hot']", """
            'metadata':{'t':310,'sample':{'formula':'Fe2O3'},'eo:cloud_cover':5,'methods':['XRD','SEM'],'run':7,'x':1,
              'y':1.2,'peaks':[{'label':'Ka','height':0.9},{'label':'Kb','height':0.1}],'2theta':30,'grid':[[1,2],[3]]}""");
        LAB.record(ADA, "b", "'links':[{'type':'derivedFrom','target':'a'}]", """
            'metadata':{'t':'n/a','sample':{'formula':'50% SiO2'},'qc':null,'methods':[],'run':7.5,'x':1,'y':3,
              'peaks':[{'label':'Ka','height':0.2},{'label':'Kb','height':0.8}]}""");
        LAB.record(
                ADA,
                "c",
                "'links':[{'type':'derivedFrom','target':'b'}]",
                "'enforce':false,'schema':'" + LAB.schemas.requiring("kv") + "'");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        md.t > 300 and md.sample.formula like "Fe%"              => a
        md.t < 300 or md.t >= 300                                => a
        md.t != 310                                              => b c
        md["eo:cloud_cover"] <= 1e1 or not exists(md.qc)         => a c
        md.qc == null                                            => b
        md.qc def && !(md.t undef)                               => b
        md.methods[*] == "XRD" AND md.run In [7, 8, 9]           => a
        'XRD' in md.methods                                      => a
        md.run not in [7.0]                                      => b c
        md.methods == "XRD"                                      =>
        md.methods == ["XRD", "SEM"] || md.methods == []         => a b
        md.grid[*][*] == 3 and md.grid[0][1] == 2                => a
        md.peaks[*].label == "Ka" and md.peaks[*].height > 0.5   => a b
        any(md.peaks, @.label == "Ka" and @.height > 0.5)        => a
        all(md.methods, length(@) == 3)                          => a b
        any(md.grid, all(@, @ > md.x))                           => a
        abs(md.x - md.y) < 0.5 and created >= "2000-01-01"       => a
        -md.x + 2 * 3 % 4 == 1 and md.y / 0 != 1                 => a b
        pow(md.y, 2) == 9 and max(md.x, sqrt(4)) == 2            => b
        lower(md.sample.formula) =~ "^fe\\d"                     => a
        md.sample.formula like "50\\%%"                          => b
        contains(md.sample.formula, "% S")                       => b
        md.2theta == 30                                          => a
        tags == "hot" or title in ["b"]                          => a b
        created < "2000-01-01T12:00:00+02:00"                    =>
        derivedFrom("a") and valid == false                      => c
        sourceOf("c") and valid                                  => a b
        linksTo("b") or linkedFrom("b", "componentOf")           => c
        """)
    void anExpressionFindsExactly(String where, String titles) {
        assertThat(LAB.titles(ADA, where))
                .containsExactlyInAnyOrder(titles == null ? new String[0] : titles.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        md.t >                    => At position 7: expected a value
        md.t = 3                  => At position 6: '=' is not expected; write ==
        (md.t > 3                 => At position 10: expected ')'
        md.t > 3 md.x             => At position 10: expected an operator
        temperature > 3           => At position 1: expected md.temperature for metadata
        md.t == "open             => At position 9: expected a closing "
        md.eo:cloud > 1           => At position 6: ':' is not expected; write a key
        md.t                      => At position 1: expected a comparison
        @.x == 1                  => At position 1: expected a field; @ has a meaning only inside
        abs(md.t, 2) > 1          => At position 1: expected 1 argument
        frobnicate(md.t)          => At position 1: expected a known function
        created > "last week"     => At position 11: expected a time
        md.t > 1e999999999999     => At position 8: the number is out of range
        """)
    void aFaultIsNamedWithItsPosition(String where, String message) {
        assertRefused(ErrorCode.MALFORMED, () -> compile(where)).hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "not ", "-", "1+", "abs(", "[", "any(md.a,"})
    void deepNestingIsRefused(String opening) {
        assertRefused(ErrorCode.TOO_LARGE, () -> compile(opening.repeat(800) + "md.a"))
                .hasMessageContaining("32 levels");
    }

    @Test
    void aLongFlatCalculationIsRefusedBeforeItOverflowsTheStack() {
        String ten = "(" + "1+".repeat(9) + "1)";
        String hundred = "(" + (ten + "+").repeat(9) + ten + ")";

        assertRefused(ErrorCode.MALFORMED, () -> compile((hundred + "+").repeat(9) + "1 > 0"))
                .hasMessageContaining("200 calculations");
    }

    @Test
    void anyTextGivesAFilterOrAPositionedError() {
        String[] pieces =
                ("md|.|a|@|[|]|[*]|(|)|,| |\"|'|\\|\\u00|1|.5|e|-|*|==|<|=~|!| and | or | not | in | like | def|any(|abs(|"
                                + "exists(|derivedFrom(|linksTo(|created|tags|id|true|null|🪨|\0|md.a|\"x\"|md.a > 1|[1]")
                        .split("\\|", -1);
        Random random = new Random(7);
        int compiled = 0;
        for (int i = 0; i < 50_000; i++) {
            String text = random.ints(1 + random.nextInt(8), 0, pieces.length)
                    .mapToObj(n -> pieces[n])
                    .collect(joining());
            try {
                compile(text);
                compiled++;
            } catch (Refusal refusal) {
                assertThat(refusal.detail()).as(text).matches("(?s)At position \\d+: .+");
            }
        }
        assertThat(compiled).isGreaterThan(100);
    }

    private static Filter compile(String where) {
        return LANGUAGE.condition(where, (ref, direction, types) -> List.of(), () -> Filter.EVERYTHING);
    }
}
