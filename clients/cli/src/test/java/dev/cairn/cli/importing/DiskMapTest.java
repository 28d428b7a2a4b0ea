package dev.cairn.cli.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiskMapTest {
    @Test
    void keepsTheLastValueOfEachKeyAsItOutgrowsMemoryAndThenItsFile() throws IOException {
        try (Scratch scratch = new Scratch();
                DiskMap map = new DiskMap(scratch, 4)) {
            IntStream.range(0, 3000).forEach(i -> map.put("key " + i % 1000, "value " + i));

            assertThat(IntStream.range(0, 1000))
                    .allSatisfy(i -> assertThat(map.get("key " + i)).contains("value " + (2000 + i)));
            assertThat(map.get("key 1000")).isEmpty();
        }
    }
}
