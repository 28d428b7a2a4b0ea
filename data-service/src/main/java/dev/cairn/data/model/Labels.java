package dev.cairn.data.model;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The words by which people know an item. */
public record Labels(
        String title,
        @Nullable String description,
        @Nullable String alias,
        List<String> tags) {
    private static final int MAX_TAG_LENGTH = 200;

    public static Labels of(
            String title, @Nullable String description, @Nullable String alias, @Nullable List<String> tags) {
        return new Labels(
                title,
                description,
                alias,
                tags == null ? List.of() : tags.stream().distinct().toList());
    }

    public Labels checked(Limits limits) {
        if (title.isBlank()) {
            throw ErrorCode.MALFORMED.because("The title is empty.").at("/title");
        }
        requireAtMost(limits.titleLength(), title, "/title");
        requireAtMost(limits.descriptionLength(), requireNonNullElse(description, ""), "/description");
        if (alias != null) {
            Alias.check(alias);
        }
        if (tags.size() > limits.tags()) {
            throw ErrorCode.TOO_LARGE
                    .because("There are more than %d tags.", limits.tags())
                    .at("/tags");
        }
        for (int i = 0; i < tags.size(); i++) {
            if (tags.get(i).isBlank()) {
                throw ErrorCode.MALFORMED.because("A tag is empty.").at("/tags/" + i);
            }
            requireAtMost(MAX_TAG_LENGTH, tags.get(i), "/tags/" + i);
        }
        return this;
    }

    public static void requireAtMost(int characters, String text, String pointer) {
        if (text.codePointCount(0, text.length()) > characters) {
            throw ErrorCode.TOO_LARGE
                    .because("The text at %s is longer than %,d characters.", pointer, characters)
                    .at(pointer);
        }
    }
}
