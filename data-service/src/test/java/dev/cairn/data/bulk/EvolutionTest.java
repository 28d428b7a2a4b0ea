package dev.cairn.data.bulk;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Role;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EvolutionTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String schema = lab.schemas.requiring("kv");

    @BeforeEach
    void storeRecordsOfWhichEveryThirdHasNoLens() {
        lab.createAll(
                ada,
                IntStream.range(0, 600)
                        .mapToObj(i -> Lab.named(
                                "r" + i,
                                "'schema':'" + schema + "','metadata':{'kv':1" + (i % 3 == 0 ? "}" : ",'lens':2}")))
                        .toList());
    }

    @Test
    void impactCountsWhatWouldFailAmongWhatTheCallerMayRead() {
        Caller bob = Lab.newUser();
        lab.share(ada, lab.read(ada, "r0").id(), bob, Role.VIEWER);

        assertThat(lab.finish(ada, impact(ada)).result().as(Impact.Findings.class))
                .extracting("checked", "failing", "reasons")
                .containsExactly(600L, 200L, List.of(new Impact.Cause("/lens", "is required", 200)));
        assertThat(lab.finish(bob, impact(bob))
                        .result()
                        .as(Impact.Findings.class)
                        .examples())
                .extracting("title")
                .containsExactly("r0");
    }

    @Test
    void aCancelledTaskDoesNoMoreWork() {
        TaskReply task = impact(ada);
        assertRefused(ErrorCode.NOT_FOUND, () -> lab.runner.cancel(Lab.newUser(), task.id()));

        lab.runner.cancel(ada, task.id());
        lab.runner.runWaiting();

        assertThat(lab.tasks.get(ada, task.id())).extracting("state", "done").containsExactly(Task.State.CANCELLED, 0L);
    }

    @Test
    void migrationMovesWhatFitsOnceEvenWithSeveralRunners() {
        String next = lab.schemas.requiring("lens");
        TaskReply task = lab.migration.submit(
                ada, new SchemaMigration.MigrationRequest(schema, next, null), Idempotency.UNKEYED);

        Lab.race(3, i -> lab.runner.runWaiting());

        assertThat(lab.finish(ada, task).result().as(SchemaMigration.Tally.class))
                .extracting("moved", "refused")
                .containsExactly(400L, 200L);
        assertThat(lab.titles(ada, "schema == '" + next + "'")).hasSize(400);
    }

    private TaskReply impact(Caller user) {
        Impact.ImpactRequest draft = new Impact.ImpactRequest(schema, JsonText.of("lens"), null, null, null, null);
        return lab.impact.submit(user, draft, Idempotency.UNKEYED);
    }
}
