package dev.cairn.local.up;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackOffTest {
    @Test
    void doublesUpToALimitAndStartsOverAfterAHealthyRun() {
        BackOff backOff = new BackOff();

        assertThat(LongStream.of(2, 2, 2, 2, 2, 2, 2, 600, 2)
                        .map(run -> backOff.after(Duration.ofSeconds(run)).toSeconds()))
                .containsExactly(1L, 2L, 4L, 8L, 16L, 30L, 30L, 1L, 2L);
    }
}
