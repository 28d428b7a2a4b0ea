package dev.cairn.local.up;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RunningTest {
    @Test
    void aProcessThatOnlyHasTheSameIdIsNotTakenForALeftover() {
        Running.Entry self = Running.Entry.of("test", ProcessHandle.current(), null);
        Running.Entry earlier =
                new Running.Entry("test", self.pid(), self.started().minus(Duration.ofMinutes(1)), null);

        assertThat(self.process()).isPresent();
        assertThat(earlier.process()).isEmpty();
    }
}
