package dev.cairn.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Public test files, which are kept outside the project. */
public final class TestData {
    private TestData() {}

    /** Skips the test if CAIRN_TEST_DATA is not set, and fails it if the file is not there. */
    public static Path path(String relative) {
        String root = System.getenv().getOrDefault("CAIRN_TEST_DATA", "");
        assumeTrue(!root.isBlank(), "Set CAIRN_TEST_DATA to the folder that holds " + relative);
        Path path = Folders.CHECKOUT.resolve(root).resolve(relative);
        assertThat(path).exists();
        return path;
    }
}
