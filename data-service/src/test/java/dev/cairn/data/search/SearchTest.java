package dev.cairn.data.search;

import static dev.cairn.data.Lab.assertRefused;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.records.RecordReply;
import dev.cairn.index.FieldList;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        anneal            | title metadata
        anneal -quench    | title
        "thin film"       | title
        film thin         | title description
        quenching OR oven | description metadata
        ??? |
            ÄNNEAL              | title metadata
            quenche* -oven      | metadata
            annealin* thin-fi*  | title
        """)
    void textSearchStemsAndRanksTitlesFirst(String text, String aliases) {
        lab.createAll(
                ada,
                Stream.of(
                                "{'alias':'title','title':'Annealing of a thin film'}",
                                "{'alias':'description','title':'x','description':'The film is thin','tags':['oven']}",
                                "{'alias':'metadata','title':'y','metadata':{'steps':[{'what':'annealed, then quenched'}]}}")
                        .map(Lab::json)
                        .toList());

        List<RecordReply> found = lab.findAll(ada, Json.convert(Map.of("text", text), SearchRequest.class));

        assertThat(found.stream().map(RecordReply::alias).collect(joining(" ")))
                .isEqualTo(requireNonNullElse(aliases, ""));
    }

    @Test
    void highlightsAreTextInPartsAroundTheWords() {
        String id = lab.record(
                ada,
                "a",
                "'description':'" + "filler ".repeat(30) + "<b>Annealed</b> by Müller'",
                "'metadata':{'odd key':[1,'annealing']}");

        assertThat(JsonText.of(search("{'text':'anneal mull* -none','highlight':true}")
                        .highlights()
                        .get(id)))
                .isEqualTo(Lab.json("[{'field':'description','parts':[{'text':'… " + "filler ".repeat(8)
                        + "<b>','match':false},{'text':'Annealed','match':true},"
                        + "{'text':'</b> by ','match':false},{'text':'Müller','match':true}]},"
                        + "{'field':'md[\\'odd key\\'][1]','parts':[{'text':'annealing','match':true}]}]"));
    }

    @Test
    void ilikeIgnoresCaseAndAccentsAndLikeDoesNot() {
        lab.record(ada, "a", "'metadata':{'by':'Müller'}");

        assertThat(lab.titles(ada, "md.by ilike 'mull%'")).containsExactly("a");
        assertThat(lab.titles(ada, "md.by not ilike 'MÜLLER' or md.by like 'mull%'"))
                .isEmpty();
    }

    @Test
    void valuesCompleteFromAPrefix() {
        Stream.of("Fe2O3", "FeO", "FeO", "CuO")
                .forEach(formula -> lab.record(ada, Lab.newName(), "'metadata':{'f':'" + formula + "'}"));

        assertThat(JsonText.of(lab.completions.values(ada, SearchRequest.within(null, null, null), "md.f", "Fe", 9)))
                .isEqualTo(Lab.json("[{'value':'FeO','count':2},{'value':'Fe2O3','count':1}]"));
    }

    @Test
    void mixedValuesSortByTypeAndMissingOnesComeLast() {
        Map.of("text", "'a'", "ten", "10", "two", "2e0", "yes", "true", "nil", "null")
                .forEach((name, value) -> lab.record(ada, name, "'metadata':{'v':" + value + "}"));
        lab.record(ada, "none");

        assertThat(search("{'sort':['md.v']}").items())
                .extracting("title")
                .containsExactly("nil", "yes", "two", "ten", "text", "none");
        assertThat(search("{'sort':['-md.v']}").items())
                .extracting("title")
                .containsExactly("text", "ten", "two", "yes", "nil", "none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "'sort':['title'],",
                "'sort':['-md.n','created'],",
                "'sort':['md.sparse'],",
                "'sort':['-updated'],",
                "'text':'run',"
            })
    void pagingWhileOthersWriteMeetsEachUnchangedRecordOnce(String order) {
        List<String> unchanged = lab.createAll(
                ada, IntStream.range(0, 40).mapToObj(SearchTest::run).toList());
        String restless = lab.createAll(ada, List.of(run(0))).get(0);

        List<String> seen = new ArrayList<>();
        String cursor = null;
        do {
            SearchReply page = lab.search.run(
                    ada,
                    Lab.json("{" + order + "'limit':7}").as(SearchRequest.class).page(null, cursor));
            page.items().forEach(item -> seen.add(item.id()));
            lab.createAll(ada, List.of(run(seen.size())));
            lab.patch(ada, restless, "{'metadata':{'n':" + seen.size() % 5 + "}}");
            cursor = page.nextCursor();
        } while (cursor != null);

        assertThat(seen).filteredOn(unchanged::contains).containsExactlyInAnyOrderElementsOf(unchanged);
    }

    @Test
    void countsFacetsTagsAndFieldsCoverOnlyWhatTheCallerMaySee() {
        lab.record(Lab.newUser(), "theirs", "'tags':['xrd','xps'],'metadata':{'lab':'B','secret':1}");
        lab.record(ada, "a", "'tags':['xrd','sem'],'metadata':{'lab':'A','odd key':[{'n':1}]}");
        lab.record(ada, "b", "'tags':['xrd'],'metadata':{'lab':7}");

        SearchReply reply = search("{'count':true,'facets':['md.lab'],'limit':1}");

        assertThat(reply.count()).isEqualTo(2);
        assertThat(JsonText.of(reply.facets()))
                .isEqualTo(Lab.json("{'md.lab':[{'value':7,'count':1},{'value':'A','count':1}]}"));
        assertThat(lab.completions.tags(ada, "x", 10)).containsExactly(new Completions.TagCount("xrd", 2));
        assertThat(lab.completions
                        .fields(ada, SearchRequest.within(null, null, null))
                        .items())
                .contains(new FieldList.Field("md.lab", Set.of("number", "string"), 2))
                .extracting("path")
                .containsExactly("md.lab", "md[\"odd key\"]", "md[\"odd key\"][*]", "md[\"odd key\"][*].n");
    }

    @Test
    void aFacetInsideArraysCountsEachRecordOnce() {
        lab.record(ada, "a", "'metadata':{'peaks':[{'line':'Ka'},{'line':'Ka'},{'line':2.0},7]}");
        lab.record(ada, "b", "'metadata':{'peaks':[{'line':['Ka','Kb']},{'line':2},{'line':{}}]}");
        lab.record(ada, "c", "'metadata':{'peaks':{'one':{'line':'Ka'}}}");

        assertThat(JsonText.of(
                        search("{'facets':['md.peaks[*].line']}").facets().get("md.peaks[*].line")))
                .isEqualTo(Lab.json("[{'value':2,'count':2},{'value':'Ka','count':2},{'value':'Kb','count':1}]"));
    }

    @Test
    void aCollectionTakesInThoseBelowIt() {
        lab.collection(ada, "outer");
        lab.collection(ada, "inner", "'parent':'outer'");
        lab.record(ada, "deep", "'collection':'inner'");
        lab.record(ada, "top");

        assertThat(search("{'collection':'outer'}").items()).extracting("title").containsExactly("deep");
    }

    @Test
    void aSavedQueryRunsWithTheRightsOfWhoeverRunsIt() {
        Caller bob = Lab.newUser();
        lab.record(ada, "hers", "'metadata':{'t':400}");
        lab.record(bob, "his", "'metadata':{'t':500}");
        String saved = "{'title':'Hot','query':{'where':'md.t > 300'},'sharedWith':['user:" + bob.name() + "']}";
        String id = lab.queries
                .create(ada, Lab.json(saved).as(SavedQueries.QueryFields.class), Idempotency.UNKEYED)
                .id();

        assertThat(lab.queries.run(bob, id, null, null).items())
                .extracting("title")
                .containsExactly("his");
        assertRefused(ErrorCode.FORBIDDEN, () -> lab.queries.delete(bob, id, Precondition.NONE));
        assertRefused(ErrorCode.NOT_FOUND, () -> lab.queries.get(Lab.newUser(), id));
    }

    private static JsonText run(int i) {
        return Lab.json("{'title':'run " + i % 3 + "','metadata':{'n':" + i % 5
                + (i % 4 == 0 ? ",'sparse':" + i % 8 : "") + "}}");
    }

    private SearchReply search(String request) {
        return lab.search.run(ada, Lab.json(request).as(SearchRequest.class));
    }
}
