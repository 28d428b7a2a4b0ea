package dev.cairn.data.records.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.records.schemas.SchemaService.Claim;
import dev.cairn.platform.identity.Caller;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SchemaUseCounterTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String schema = lab.schemas.requiring("mass");
    private final AtomicLong now = new AtomicLong();

    /** Each look at the clock takes a second, and so does a count. */
    private final SchemaUseCounter counter = new SchemaUseCounter(
            lab.store, lab.schemas, () -> now.addAndGet(Duration.ofSeconds(1).toNanos()));

    @Test
    void aCountThatTookASecondIsNotRepeatedForMinutes() {
        store("first");
        Claim claim = lab.schemas.claimOn(schema).orElseThrow();
        counter.recount(claim);
        store("second");

        now.addAndGet(Duration.ofMinutes(5).toNanos());
        counter.recount(claim);
        assertThat(lab.schemas.reportedUse(schema)).isEqualTo(1);

        now.addAndGet(Duration.ofMinutes(5).toNanos());
        counter.recount(claim);
        assertThat(lab.schemas.reportedUse(schema)).isEqualTo(2);
    }

    private void store(String name) {
        lab.record(ada, name, "'schema':'" + schema + "'", "'metadata':{'mass':1}");
    }
}
