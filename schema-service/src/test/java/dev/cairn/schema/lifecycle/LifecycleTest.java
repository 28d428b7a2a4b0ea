package dev.cairn.schema.lifecycle;

import static dev.cairn.schema.Service.ADA;
import static dev.cairn.schema.Service.ADMIN;
import static dev.cairn.schema.Service.BOB;
import static dev.cairn.schema.Service.json;
import static dev.cairn.schema.Service.newName;
import static dev.cairn.schema.Service.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.schema.Service;
import dev.cairn.schema.catalogue.Browsing;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.store.Stored;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifecycleTest {
    private static final String NUMBER = "'definition': {'type': 'number'}";
    private static final String TEXT = "'definition': {'type': 'string'}";
    private static final Service service = new Service(Map.of());

    @AfterAll
    static void close() {
        service.close();
    }

    private static String referringTo(SchemaView target) {
        return "'definition': {'properties': {'x': {'$ref': '" + target.id() + "'}}}";
    }

    private static String claim(SchemaView schema) {
        return service.claims
                .claim(service.catalogue.visible(ADMIN, schema.id()))
                .orElseThrow();
    }

    @Test
    void foldsANameAndRefusesItASecondTime() {
        assertThat(service.create(ADA, "XRD.Scan", NUMBER).id()).isEqualTo("xrd.scan:0");
        assertThat(refusalOf(() -> service.create(BOB, "xrd.scan", NUMBER)).code())
                .isEqualTo(ErrorCode.ALREADY_EXISTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a:", "a:0:1", "a:x", "a:-1", "a:1.0", "a:99999999999", ":0", "a b", "a/b", "..", "ä", ""})
    void refusesAMalformedRef(String ref) {
        assertThat(refusalOf(() -> service.view(ADA, ref)).code()).isEqualTo(ErrorCode.MALFORMED);
    }

    @Test
    void aRevisionCarriesOverWhatItLeavesOutAndBecomesTheLatest() {
        SchemaView first = service.create(ADA, NUMBER + ", 'description': 'kept', 'public': true");
        assertThat(service.view(BOB, first.name()).id()).isEqualTo(first.id());
        SchemaView second = service.revise(ADMIN, first.name(), TEXT);

        assertThat(second)
                .extracting("version", "description", "published", "owner")
                .containsExactly(1, "kept", true, "ada");
        assertThat(service.view(BOB, first.name()).id()).isEqualTo(second.id());
        assertThat(service.view(BOB, first.id()).deprecated()).isTrue();
        assertThat(service.validate(first.id(), "1").valid()).isTrue();
        assertThat(service.validate(second.id(), "1").valid()).isFalse();
        assertThat(refusalOf(() -> service.revise(ADA, first.id(), TEXT)).detail())
                .contains("already has a successor");
    }

    @Test
    void aRedefinitionTakesEffectAtOnce() {
        SchemaView schema = service.create(ADA, NUMBER);
        assertThat(service.validate(schema.id(), "1").valid()).isTrue();
        assertThat(service.update(ADA, schema.id(), TEXT).revision()).isEqualTo(2);
        assertThat(service.validate(schema.id(), "1").valid()).isFalse();
    }

    @Test
    void aSchemaMadeAgainOverAChangedTargetIsNotMistakenForTheOldOne() {
        SchemaView target = service.create(ADA, NUMBER);
        SchemaView user = service.create(ADA, referringTo(target));
        assertThat(service.validate(user.id(), "{'x': 1}").valid()).isTrue();
        service.delete(ADA, user.id());
        service.update(ADA, target.id(), TEXT);
        service.create(ADA, user.name(), referringTo(target));
        assertThat(service.validate(user.id(), "{'x': 1}").valid()).isFalse();
    }

    @Test
    void aClaimedVersionKeepsItsDefinitionButNotItsDescription() {
        SchemaView schema = service.create(ADA, NUMBER);
        String claim = claim(schema);
        service.claims.reportUse(SchemaId.parse(schema.id()), claim, 7);

        assertThat(Stream.<Runnable>of(
                        () -> service.update(ADA, schema.id(), TEXT),
                        () -> service.update(ADA, schema.id(), "'assertFormat': false"),
                        () -> service.update(ADA, schema.id(), "'name': 'other'"),
                        () -> service.delete(ADMIN, schema.id())))
                .allSatisfy(change -> assertThat(refusalOf(change).detail()).contains("in use by records"));
        assertThat(service.update(ADA, schema.id(), NUMBER + ", 'description': 'new'"))
                .extracting("description", "inUse", "records", "revision")
                .containsExactly("new", true, 7L, 2L);
    }

    @Test
    void releasingAnOldClaimLeavesALaterOneAlone() {
        SchemaView schema = service.create(ADA, NUMBER);
        SchemaId id = SchemaId.parse(schema.id());
        String first = claim(schema);
        assertThat(claim(schema)).isEqualTo(first);
        service.claims.release(id, first);
        assertThat(service.claims.list(id, null).items()).isEmpty();
        assertThat(claim(schema)).isNotEqualTo(first);
        service.claims.release(id, first);
        assertThat(service.claims.list(id, null).items()).hasSize(1);
    }

    @Test
    void aVersionThatChangedAfterItWasReadCannotBeClaimed() {
        SchemaView schema = service.create(ADA, NUMBER);
        Stored<SchemaVersion> asRead = service.catalogue.visible(ADA, schema.id());
        service.update(ADA, schema.id(), TEXT);
        assertThat(service.claims.claim(asRead)).isEmpty();
    }

    @Test
    void aReferenceProtectsItsTargetEvenFromAnUnusedDefinition() {
        SchemaView target = service.create(ADA, NUMBER);
        SchemaView user = service.create(ADA, "'definition': {'$defs': {'unused': {'$ref': '" + target.id() + "'}}}");

        assertThat(user.uses()).containsExactly(target.id());
        assertThat(service.view(ADA, target.id()).usedBy()).containsExactly(user.id());
        assertThat(refusalOf(() -> service.delete(ADA, target.id())).detail()).contains("referred to by " + user.id());
        assertThat(refusalOf(() -> service.update(ADA, target.id(), TEXT)).code())
                .isEqualTo(ErrorCode.CONFLICT);
        service.update(ADA, user.id(), TEXT);
        service.delete(ADA, target.id());
    }

    @Test
    void resolvesReferencesAtAnyDepth() {
        SchemaView leaf = service.create(ADA, NUMBER);
        SchemaView middle = service.create(ADA, referringTo(leaf));
        SchemaView top = service.create(ADA, referringTo(middle));
        assertThat(service.view(ADA, top.id()).resolved()).containsOnlyKeys(leaf.id(), middle.id());
        assertThat(service.validate(top.id(), "{'x': {'x': 'one'}}").errors())
                .extracting("path")
                .containsExactly("/x/x");
    }

    @Test
    void aSchemaCannotReferToItselfByItsId() {
        SchemaView schema = service.create(ADA, NUMBER);
        assertThat(refusalOf(() -> service.update(ADA, schema.id(), referringTo(schema)))
                        .code())
                .isEqualTo(ErrorCode.INVALID);
    }

    @Test
    void onlyTheEndsOfARunOfVersionsCanBeDeleted() {
        String name = service.create(ADA, NUMBER).name();
        service.revise(ADA, name, "");
        service.revise(ADA, name, "");

        assertThat(refusalOf(() -> service.delete(ADA, name + ":1")).detail()).contains("between two other versions");
        service.delete(ADA, name + ":2");
        assertThat(service.view(ADA, name)).extracting("version", "deprecated").containsExactly(1, false);
        service.delete(ADA, name + ":0");
        assertThat(refusalOf(() -> service.create(BOB, name, NUMBER)).code()).isEqualTo(ErrorCode.ALREADY_EXISTS);
        service.delete(ADA, name + ":1");
        assertThat(service.create(BOB, name, NUMBER).version()).isZero();
    }

    @Test
    void onlyANameWithOneVersionCanChange() {
        SchemaView schema = service.create(ADA, NUMBER);
        String name = newName();
        assertThat(service.update(ADA, schema.id(), "'name': '" + name + "'").id())
                .isEqualTo(name + ":0");
        assertThat(refusalOf(() -> service.view(ADA, schema.name())).code()).isEqualTo(ErrorCode.NOT_FOUND);
        service.revise(ADA, name, "");
        assertThat(refusalOf(() -> service.update(ADA, name, "'name': 'third'")).detail())
                .contains("more than one version");
    }

    @Test
    void aSystemSchemaIsPublicOwnerlessAndForAdminsToChange() {
        assertThat(refusalOf(() -> service.create(ADA, NUMBER + ", 'system': true"))
                        .code())
                .isEqualTo(ErrorCode.FORBIDDEN);
        SchemaView schema = service.create(ADMIN, NUMBER + ", 'system': true");
        assertThat(service.view(BOB, schema.id()))
                .extracting("owner", "published", "system")
                .containsExactly(null, true, true);
        assertThat(refusalOf(() -> service.revise(BOB, schema.id(), TEXT)).code())
                .isEqualTo(ErrorCode.FORBIDDEN);
    }

    @Test
    void aPrivateSchemaLooksAbsentThroughAReference() {
        String name = newName();
        Runnable refer = () -> service.create(BOB, "'definition': {'$ref': '" + name + ":0#/$defs/secret'}");
        Refusal absent = refusalOf(refer);
        service.create(ADA, name, "'definition': {'$defs': {'secret': {}}}");
        assertThat(refusalOf(refer))
                .extracting(Refusal::code, Refusal::detail)
                .containsExactly(ErrorCode.INVALID, absent.detail());
    }

    @Test
    void aPublicSchemaNeverRefersToAPrivateOne() {
        SchemaView target = service.create(ADA, NUMBER);
        SchemaView user = service.create(ADA, referringTo(target));
        assertThat(refusalOf(() -> service.update(ADA, user.id(), "'public': true"))
                        .detail())
                .contains("is private");
        service.update(ADA, target.id(), "'public': true");
        service.update(ADA, user.id(), "'public': true");
        assertThat(refusalOf(() -> service.update(ADA, target.id(), "'public': false"))
                        .detail())
                .contains(user.id());
    }

    @Test
    void anotherUsersPrivateSchemaHoldsItsTargetWithoutBeingNamed() {
        SchemaView target = service.create(ADA, NUMBER + ", 'public': true");
        SchemaView user = service.create(BOB, referringTo(target));
        assertThat(service.view(ADA, target.id()).usedBy()).isEmpty();
        assertThat(refusalOf(() -> service.delete(ADA, target.id())).detail())
                .contains("cannot see")
                .doesNotContain(user.id());
        assertThat(refusalOf(() -> service.update(ADA, target.id(), "'public': false"))
                        .code())
                .isEqualTo(ErrorCode.CONFLICT);
    }

    @Test
    void aRepeatedKeyAddsOneVersion() {
        String name = service.create(ADA, NUMBER).name();
        SchemaChange change = json("{%s}", TEXT).as(SchemaChange.class);
        Supplier<SchemaView> revise = () -> service.lifecycle.revise(
                ADA, name, change, Precondition.NONE, Idempotency.of(ADA, name, "revise", change));
        assertThat(List.of(revise.get().version(), revise.get().version())).containsExactly(1, 1);
    }

    @Test
    void searchFindsOnlyWhatTheCallerMaySee() {
        service.create(ADA, "beam_a", NUMBER + ", 'description': 'Neutron scattering runs', 'public': true");
        service.create(ADA, "beam_b", NUMBER + ", 'description': 'Neutron imaging'");
        service.create(BOB, "beamxc", NUMBER);

        assertThat(found(BOB, new Browsing.Search("BEAM", null, null, "-name")))
                .containsExactlyInAnyOrder("beam_a:0", "beamxc:0");
        assertThat(found(ADMIN, new Browsing.Search("beam_", null, null, "-name")))
                .containsExactly("beam_b:0", "beam_a:0");
        assertThat(found(ADMIN, new Browsing.Search("beam", null, "bob", null))).containsExactly("beamxc:0");
        assertThat(found(ADA, new Browsing.Search(null, "runs neutron", null, null)))
                .containsExactly("beam_a:0");
    }

    private static List<String> found(Caller caller, Browsing.Search search) {
        return service.browsing
                .search(caller, search, Paging.of(null, null))
                .map(SchemaView::id)
                .items();
    }
}
