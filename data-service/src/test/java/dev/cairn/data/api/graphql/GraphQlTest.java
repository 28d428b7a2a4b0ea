package dev.cairn.data.api.graphql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.Lab;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.Role;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Store;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphQlTest {
    private static final Client SHARED = Client.of(Lab.shared(), Lab.LIMITS);

    private final Lab lab = SHARED.lab();
    private final Caller user = Lab.newUser();
    private final Client ada = SHARED.as(user);

    @Test
    void recordsAreFilteredSortedPagedAndCounted() {
        IntStream.range(0, 5)
                .forEach(i -> lab.record(user, "s" + i, "'tags':['t" + i % 2 + "']", "'metadata':{'n':" + i + "}"));
        String query =
                "query($after: String) { records(where: 'md.n > 0', filter: {created: {gt: '2020-01-01'}, or: [{tags: {some: {eq: 't0'}}}, {title: {like: '%3'}}]},"
                        + " sort: ['-md.n'], limit: 2, cursor: $after) { count nextCursor items { title } } }";

        JsonNode first = Lab.json(ada.data(query)).tree().path("records");

        assertThat(first.findValuesAsText("title")).containsExactly("s4", "s3");
        assertThat(ada.data(query, "{'after':" + first.path("nextCursor") + "}"))
                .isEqualTo("{'records':{'count':3,'nextCursor':null,'items':[{'title':'s2'}]}}");
    }

    @Test
    void statisticsAndGridsCoverEveryReadableMatchOfTheFilter() {
        lab.record(Lab.newUser(), "theirs", "'metadata':{'n':100,'kind':'a'}");
        IntStream.range(1, 5).forEach(i -> lab.record(user, "s" + i, "'metadata':{'n':" + i + ",'kind':'a'}"));

        assertThat(ada.data("{ records(filter: {title: {ne: 's4'}}, limit: 1) {"
                        + " stats(field: 'md.n', by: 'md.kind', bins: 1) {"
                        + " type sum histogram { from count } groups { value mean } approximate }"
                        + " grid(x: 'md.n', y: 'md.n', bins: 1) { x { type edges } counts } } }"))
                .isEqualTo("{'records':{'stats':{'type':'number','sum':6,"
                        + "'histogram':[{'from':0,'count':1},{'from':2,'count':2}],"
                        + "'groups':[{'value':'a','mean':2}],'approximate':[]},"
                        + "'grid':{'x':{'type':'number','edges':[0,2,4]},'counts':[[1,0],[0,2]]}}}");
        assertThat(ada.refusal("{ records { stats(field: 'md.n', bins: 0) { count } } }"))
                .isEqualTo(ErrorCode.MALFORMED);
    }

    @Test
    void ilikeAndHighlightsIgnoreCaseAndAccents() {
        String id = lab.record(user, "one");
        lab.patch(user, id, "{'title':'Néel point'}");
        lab.record(user, "neel");

        assertThat(ada.data("{ records(text: 'neel', filter: {title: {ilike: 'NEEL %'}}) {"
                        + " highlights { recordId field parts { text match } } } }"))
                .isEqualTo("{'records':{'highlights':[{'recordId':'" + id + "','field':'title',"
                        + "'parts':[{'text':'Néel','match':true},{'text':' point','match':false}]}]}}");
    }

    @Test
    void collectionsAndLinksAreFilteredSortedPagedAndCounted() {
        String top = lab.collection(user, "top");
        Stream.of("a", "b", "c").forEach(name -> lab.collection(user, name, "'parent':'top'"));
        lab.record(user, "raw");
        Stream.of("derivedFrom", "componentOf", "newVersionOf")
                .forEach(type -> lab.link(user, lab.record(user, type.toLowerCase(Locale.ROOT)), type, "raw"));

        assertThat(ada.titles("collections(filter: {parentId: {eq: '" + top
                        + "'}, not: {title: {eq: 'b'}}}, sort: '-title')"))
                .containsExactly("c", "a");
        JsonNode first = ada.at(
                "{ links(target: 'raw', filter: {type: {ne: 'componentOf'}}, sort: '-type', limit: 1) { count nextCursor items { type } } }",
                "/links");
        assertThat(first.path("count").asInt()).isEqualTo(2);
        assertThat(first.findValuesAsText("type")).containsExactly("newVersionOf");
        assertThat(ada.at(
                                "{ links(target: 'raw', sort: '-type', cursor: " + first.path("nextCursor")
                                        + ") { items { source { title } } } }",
                                "")
                        .findValuesAsText("title"))
                .containsExactly("derivedfrom", "componentof");
    }

    @Test
    void eachParentGetsItsOwnFirstRows() {
        for (String shelf : List.of("a", "b")) {
            lab.collection(user, shelf);
            IntStream.range(0, 3).forEach(i -> lab.record(user, shelf + i, "'collection':'" + shelf + "'"));
        }

        assertThat(
                        ada.data(
                                "{ collection(ref: 'root') { children { records(sort: '-title', limit: 2) { title } first: records(sort: 'title', limit: 1) { title } } } }"))
                .isEqualTo(
                        "{'collection':{'children':[{'records':[{'title':'a2'},{'title':'a1'}],'first':[{'title':'a0'}]},"
                                + "{'records':[{'title':'b2'},{'title':'b1'}],'first':[{'title':'b0'}]}]}}");
    }

    @Test
    void aLargeParentDoesNotCrowdOutTheOthers() {
        Stream.of("a", "b").forEach(shelf -> lab.collection(user, shelf));
        lab.createAll(user, Collections.nCopies(Paging.MAX_LIMIT + 5, Lab.json("{'title':'early','collection':'a'}")));
        lab.record(user, "late", "'collection':'b'");

        assertThat(ada.at("{ collection(ref: 'root') { children { records(sort: 'title', limit: 2) { title } } } }", "")
                        .findValuesAsText("title"))
                .containsExactly("early", "early", "late");
    }

    @Test
    void whatTheCallerMayNotReadIsNotReachedThroughAnyField() {
        Caller bob = Lab.newUser();
        String secret = lab.record(user, "secret");
        String shared = lab.record(user, "shared");
        lab.link(user, shared, "derivedFrom", secret);
        lab.link(user, lab.record(user, "later"), "derivedFrom", shared);
        lab.share(user, shared, bob, Role.VIEWER);

        assertThat(
                        ada.as(bob)
                                .data(
                                        "{ records { items { title collections { title } links { target { title } } backlinks { source { title } } } } }"))
                .isEqualTo(
                        "{'records':{'items':[{'title':'shared','collections':[],'links':[{'target':null}],'backlinks':[{'source':null}]}]}}");
        assertThat(ada.as(bob).refusal("{ links(source: '" + secret + "') { count } }"))
                .isEqualTo(ErrorCode.NOT_FOUND);
        assertThat(ada.as(bob).refusal("mutation { deleteRecord(ref: '" + shared + "') }"))
                .isEqualTo(ErrorCode.FORBIDDEN);
    }

    @Test
    void recordsAndLinksAreCreatedChangedAndDeleted() {
        ada.data(
                "mutation { a: createRecord(record: {title: 'A', alias: 'a', description: 'd', metadata: {x: 1, y: 2}}) { id } b: createRecord(record: {title: 'B', alias: 'b'}) { id } }");

        assertThat(
                        ada.data(
                                "mutation { updateRecord(ref: 'a', revision: 1, change: {description: null, metadata: {x: null}}) { title description metadata } }"))
                .isEqualTo("{'updateRecord':{'title':'A','description':null,'metadata':{'y':2}}}");
        JsonNode link = ada.at(
                "mutation { createLink(source: 'a', type: 'derivedFrom', target: 'b') { id source { title } target { title } } }",
                "/createLink");
        assertThat(link.findValuesAsText("title")).containsExactly("A", "B");
        JsonNode changed = ada.at(
                "mutation { updateLink(source: 'a', id: " + link.path("id") + ", type: 'componentOf') { id } }",
                "/updateLink/id");
        assertThat(lab.read(user, "a").links()).extracting(Link::type).containsExactly("componentOf");
        ada.data("mutation { deleteLink(source: 'a', id: " + changed + ") deleteRecord(ref: 'b') }");
        assertThat(ada.data("{ records { items { title links { id } } } }"))
                .isEqualTo("{'records':{'items':[{'title':'A','links':[]}]}}");
    }

    @Test
    void aRepeatedKeyCreatesOnce() {
        String create = "mutation { createRecord(record: {title: 'A'}, idempotencyKey: 'k') { id } }";

        assertThat(ada.data(create)).isEqualTo(ada.data(create));
    }

    @Test
    void mutationsNeedTheWriteScope() {
        String create = "mutation { createRecord(record: {title: 'A'}) { id } }";

        assertThat(ada.as(new Caller(user.name(), false, Scope.READ, "")).refusal(create))
                .isEqualTo(ErrorCode.FORBIDDEN);
        assertThat(ada.as(Caller.ANONYMOUS).refusal(create)).isEqualTo(ErrorCode.UNAUTHENTICATED);
        assertThat(ada.titles("records")).isEmpty();
    }

    @Test
    void metadataSurvivesExactlyAsAVariableAndAsALiteral() {
        String exact = "{'z':1e2,'s':'🪨','a':[1.50,-0,12345678901234567890123,9007199254740993,7],'nil':null}";
        String expected = "{'createRecord':{'metadata':" + exact + "}}";

        assertThat(ada.data(
                        "mutation($m: JSON) { createRecord(record: {title: 't', metadata: $m}) { metadata } }",
                        "{'m':" + exact + "}"))
                .isEqualTo(expected);
        assertThat(ada.data("mutation {\r\n createRecord(record: {title: 't', metadata: "
                        + exact.replaceAll("'(\\w+)':", "$1:") + "}) { metadata } }"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MALFORMED | { records {
            MALFORMED | { nothing }
            MALFORMED | query A { __typename } query B { __typename }
            MALFORMED | query($needed: ID!) { record(ref: $needed) { id } }
            MALFORMED | subscription { records { count } }
            MALFORMED | { records(where: 'md.x >') { count } }
            MALFORMED | { records(limit: 0) { count } }
            MALFORMED | { records(cursor: 'x') { count } }
            MALFORMED | { records(filter: {created: {gt: 'soon'}}) { count } }
            MALFORMED | { records(filter: {title: {matches: '('}}) { count } }
            MALFORMED | { collections(sort: 'grants') { count } }
            MALFORMED | { links { count } }
            MALFORMED | mutation { createRecord(record: {title: 't', metadata: {a: 1, a: 2}}) { id } }
            MALFORMED | mutation { createRecord(record: {title: 't', metadata: 5}) { id } }
            NOT_FOUND | { record(ref: 'absent') { id } }
            STALE | mutation { deleteRecord(ref: 'there', revision: 7) }
            ALREADY_EXISTS | mutation { createRecord(record: {title: 't', alias: 'there'}) { id } }
            """)
    void errorsHaveTheCodesOfRest(ErrorCode code, String query) {
        lab.record(user, "there");

        assertThat(ada.refusal(query)).isEqualTo(code);
    }

    @Test
    void depthAndBreadthAreLimitedThroughFragmentsToo() {
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "fragment f%s on Query { ...f%s ...f%s }".formatted(i, i + 1, i + 1))
                .collect(joining(" "));

        assertThat(ada.refusal("{ collection(ref: 'root') {" + "parent {".repeat(19) + "id" + "}".repeat(21)))
                .isEqualTo(ErrorCode.TOO_LARGE);
        assertThat(ada.refusal("{ ...f0 } fragment f40 on Query { __typename } " + doubling))
                .isEqualTo(ErrorCode.TOO_LARGE);
    }

    @Test
    void anAnswerThatMultipliesIsStopped() {
        Limits low = new SmallRyeConfigBuilder()
                .withMapping(Limits.class)
                .withDefaultValue("cairn.limits.graphql-cost", "2000")
                .build()
                .getConfigMapping(Limits.class);
        Client limited = Client.of(lab, low).as(user);
        IntStream.range(0, 10).forEach(i -> lab.record(user, "s" + i));
        String round = "records { collections {";

        assertThat(limited.data("{ collection(ref: 'root') {" + round + "id }}}}"))
                .isNotEmpty();
        assertThat(limited.refusal("{ collection(ref: 'root') {" + round.repeat(9) + "id" + "}".repeat(20)))
                .isEqualTo(ErrorCode.TOO_COSTLY);
    }

    @Test
    void callsToTheStoreGrowWithDepthAndNotWithRows() {
        AtomicInteger calls = new AtomicInteger();
        Client counted = Client.of(new Lab(counting(lab.store, calls)), Lab.LIMITS);
        Caller few = withChains(2);
        Caller many = withChains(30);
        String shallow = "{ records(limit: 200) { items { links { target { title } } } } }";
        String deep =
                "{ collections { items { parent { id } children { id } records { collections { id } backlinks { source { links { target { title } } } } } } } }";
        BiFunction<Caller, String, Integer> callsFor = (caller, query) -> {
            counted.as(caller).data("{ collection(ref: 'root') { id } records { count } }");
            calls.set(0);
            assertThat(counted.as(caller).data(query)).contains("'raw1'");
            return calls.get();
        };

        assertThat(callsFor.apply(many, shallow))
                .isEqualTo(callsFor.apply(few, shallow))
                .as("the structure, and the log and the page of each search")
                .isEqualTo(5);
        assertThat(callsFor.apply(many, deep))
                .isEqualTo(callsFor.apply(few, deep))
                .isBetween(4, 13);
    }

    private Caller withChains(int count) {
        Caller owner = Lab.newUser();
        for (int i = 0; i < count; i++) {
            String home = "'collection':'" + lab.collection(owner, "c" + i) + "'";
            lab.record(owner, "raw" + i, home);
            lab.record(owner, "fit" + i, home, "'links':[{'type':'derivedFrom','target':'raw" + i + "'}]");
        }
        return owner;
    }

    /** Leaves out the thread that feeds the index. */
    private static Store counting(Store real, AtomicInteger calls) {
        Thread asking = Thread.currentThread();
        return (Store) Proxy.newProxyInstance(
                Store.class.getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                    calls.addAndGet(Thread.currentThread().equals(asking) ? 1 : 0);
                    try {
                        return method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
