package dev.cairn.schema.engines;

import static dev.cairn.schema.Service.ADA;
import static dev.cairn.schema.Service.BOB;
import static dev.cairn.schema.Service.json;
import static dev.cairn.schema.Service.newName;
import static dev.cairn.schema.Service.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Violation;
import dev.cairn.schema.Service;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.schema.validation.Checks;
import dev.cairn.store.Stored;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalEngineTest {
    private static final String IRON = "'engine': 'words', 'definition': 'iron'";

    private static StandInEngine engine;
    private static Service service;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        engine = new StandInEngine(folder);
        Map<String, String> settings = new HashMap<>(Map.of("cairn.engines.impatient.request-timeout", "PT0.3S"));
        for (String name : List.of("words", "impatient", "stranger", "wary")) {
            engine.settings().forEach((key, value) -> settings.put("cairn.engines." + name + "." + key, value));
        }
        settings.keySet().removeIf(key -> key.contains("stranger.client") || key.contains("wary.ca"));
        service = new Service(settings);
    }

    @AfterAll
    static void stop() {
        service.close();
        engine.close();
    }

    @AfterEach
    void reset() {
        engine.faults.clear();
        engine.duringPut = () -> {};
        service.remoteCopies.repairAbandoned();
        engine.schemas.clear();
        engine.calls.clear();
    }

    @Test
    void storesAndValidatesThroughTheEngineWithItsCredentials() {
        Correlation.begin("trace-7");
        String id = service.create(ADA, IRON).id();

        assertThat(engine.schemas).containsExactly(entry(id, "iron"));
        assertThat(service.validate(id, "{'a': 'iron'}")).isEqualTo(new Verdict(true, List.of(), List.of("only just")));
        assertThat(service.validate(id, "{}").errors()).containsExactly(new Violation("", "lacks iron"));
        assertThat(engine.calls)
                .hasSize(4)
                .allSatisfy(call -> assertThat(List.of(
                                call.authorization(),
                                call.correlationId(),
                                call.body().path("engine").asText()))
                        .containsExactly("Bearer the-token", "trace-7", "Words"));
    }

    @Test
    void theEnginesCopyFollowsEveryChange() {
        String name = newName();
        String id = service.create(ADA, IRON).id();
        service.update(ADA, id, "'definition': 'gold', 'name': '" + name + "'");
        service.revise(ADA, name, "'definition': 'lead'");
        assertThat(engine.schemas).containsOnly(entry(name + ":0", "gold"), entry(name + ":1", "lead"));
        service.delete(ADA, name + ":1");
        assertThat(engine.schemas).containsOnlyKeys(name + ":0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stranger", "wary"})
    void failsWithoutTheClientCertificateOrTheAuthority(String name) {
        assertThat(refusalOf(() -> service.create(ADA, IRON.replace("words", name)))
                        .code())
                .isEqualTo(ErrorCode.UNAVAILABLE);
        assertThat(engine.calls).isEmpty();
    }

    @Test
    void givesUpOnAnAnswerThatNeverEnds() {
        engine.faults.put("POST", StandInEngine.STALL);
        assertThat(refusalOf(() -> service.create(ADA, IRON.replace("words", "impatient")))
                        .detail())
                .contains("did not answer within 300 ms");
    }

    @Test
    void passesOnWhyTheEngineRefusesADefinition() {
        assertThat(refusalOf(() -> service.create(ADA, IRON.replace("iron", "cast iron")))
                        .violations())
                .containsExactly(new Violation("/definition", "one word only"));
    }

    @ParameterizedTest
    @ValueSource(ints = {202, 302, 400, 401, 404, 500})
    void noOtherStatusIsAVerdict(int status) {
        String id = service.create(ADA, IRON).id();
        engine.faults.put("POST", status);
        assertThat(refusalOf(() -> service.validate(id, "'iron'")).code()).isEqualTo(ErrorCode.UNAVAILABLE);
    }

    @Test
    void aFailedCreateLeavesNothingOnEitherSide() {
        String name = newName();
        engine.faults.put("PUT", 500);
        assertThat(refusalOf(() -> service.create(ADA, name, IRON)).code()).isEqualTo(ErrorCode.UNAVAILABLE);
        assertThat(engine.schemas).isEmpty();
        engine.faults.clear();
        assertThat(service.create(BOB, name, IRON).version()).isZero();
    }

    @Test
    void aFailedUpdateThatCouldNotBeUndoneIsPutRightBeforeTheNextVerdict() {
        String id = service.create(ADA, IRON).id();
        engine.faults.put("PUT", 500);
        refusalOf(() -> service.update(ADA, id, "'definition': 'gold'"));
        engine.schemas.put(id, "gold");
        engine.faults.clear();
        assertThat(service.validate(id, "'gold'").valid()).isFalse();
    }

    @Test
    void aCopyLeftBehindIsRemovedLater() {
        String name = newName();
        engine.faults.putAll(Map.of("PUT", 500, "DELETE", 500));
        refusalOf(() -> service.create(ADA, name, IRON));
        engine.schemas.put(name + ":0", "iron");
        engine.faults.clear();
        service.remoteCopies.repairAbandoned();
        assertThat(engine.schemas).isEmpty();
    }

    @Test
    void aRefusedChangeNeverReachesTheEngine() {
        SchemaView schema = service.create(ADA, IRON);
        service.claims.claim(service.catalogue.visible(ADA, schema.id()));
        engine.calls.clear();
        refusalOf(() -> service.create(BOB, schema.name(), IRON.replace("iron", "gold")));
        refusalOf(() -> service.update(ADA, schema.id(), "'definition': 'gold'"));
        refusalOf(() -> service.delete(ADA, schema.id()));
        assertThat(engine.calls).extracting("path").containsOnly("validate");
    }

    @Test
    void nothingIsValidatedOrClaimedWhileTheCopyChanges() {
        String id = service.create(ADA, IRON).id();
        Stored<SchemaVersion> readBefore = service.catalogue.visible(ADA, id);
        List<Object> seen = new CopyOnWriteArrayList<>();
        engine.duringPut = () -> seen.addAll(
                List.of(refusalOf(() -> service.validate(id, "'gold'")).code(), service.claims.claim(readBefore)));
        service.update(ADA, id, "'definition': 'gold'");
        assertThat(seen).containsExactly(ErrorCode.UNAVAILABLE, Optional.empty());
    }

    @Test
    void anEngineThatLostASchemaIsGivenItAgain() {
        String id = service.create(ADA, IRON).id();
        engine.schemas.clear();
        assertThat(service.validate(id, "'iron'").valid()).isTrue();
    }

    @Test
    void aDescriptionCanBeEditedWhileTheEngineIsDown() {
        String id = service.create(ADA, IRON).id();
        engine.faults.putAll(Map.of("PUT", 503, "POST", 503));
        assertThat(service.update(ADA, id, "'description': 'new'").description())
                .isEqualTo("new");
    }

    @Test
    void aCheckLeavesNoDraftBehind() {
        Checks.CheckResult result = service.checks.check(
                ADA, json("{%s, 'instances': ['iron', null]}", IRON).as(Checks.CheckRequest.class));
        assertThat(result.results()).extracting("valid").containsExactly(true, false);
        assertThat(engine.schemas).isEmpty();
    }
}
