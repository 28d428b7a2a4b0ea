package dev.cairn.index.lucene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.index.IndexContract;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.IndexFailure;
import dev.cairn.index.Matches;
import dev.cairn.index.SearchIndex;
import dev.cairn.json.JsonText;
import dev.cairn.store.query.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LuceneIndexTest extends IndexContract {
    @TempDir
    Path folder;

    @Override
    protected SearchIndex open(IndexDefinition definition) {
        return LuceneIndex.open(folder, definition);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flip", "cut", "delete"})
    void damageEndsSearchesAndEmptiesTheIndexWhenItIsNextOpened(String damage) throws IOException {
        put("a", "{'x':1}");
        index.commit(JsonText.of(7));
        Path file = folder.resolve("_0.cfs");
        FileTime written = Files.getLastModifiedTime(file);
        Files.writeString(folder.resolve("notes.txt"), "not Lucene's");

        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        switch (damage) {
            // The file system's clock may not have ticked yet.
            case "flip" ->
                Files.setLastModifiedTime(Files.write(file, bytes), FileTime.fromMillis(written.toMillis() + 10));
            case "cut" -> Files.write(file, new byte[0]);
            default -> Files.delete(file);
        }

        assertThatThrownBy(() -> ask(Filter.EVERYTHING, Matches::count))
                .isInstanceOf(IndexFailure.class)
                .hasMessageContaining("_0.cfs");
        reopen(DEFINITION);
        assertThat(index.position()).isEmpty();
        assertThat(ask(Filter.EVERYTHING, Matches::count)).isZero();
        assertThat(folder.resolve("notes.txt")).exists();
    }

    @Test
    void aFolderServesOneIndexAtATime() {
        assertThat(LuceneIndex.isFree(folder)).isFalse();
        assertThatThrownBy(() -> open(DEFINITION))
                .isInstanceOf(IndexFailure.class)
                .hasMessageContaining("Lock");
    }
}
