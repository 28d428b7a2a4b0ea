package dev.cairn.data.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Optional;

/** Whom a grant is for: {@code user:<name>}, {@code group:<id>}, {@code authenticated} or {@code anyone}. */
public record Subject(@JsonValue String text) {
    public static final Subject ANYONE = new Subject("anyone");
    public static final Subject AUTHENTICATED = new Subject("authenticated");

    private static final String USER = "user:";
    private static final String GROUP = "group:";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Subject {}

    public static Subject parse(String text) {
        Subject subject = new Subject(text);
        if (!subject.isEveryone()
                && subject.user().or(subject::group).orElse("").isEmpty()) {
            throw ErrorCode.MALFORMED.because(
                    "'%s' is no subject. Write user:<name>, group:<id>, authenticated or anyone.", text);
        }
        return subject;
    }

    public static Subject ofUser(String name) {
        return new Subject(USER + name);
    }

    public static Subject ofGroup(String id) {
        return new Subject(GROUP + id);
    }

    public boolean isEveryone() {
        return equals(ANYONE) || equals(AUTHENTICATED);
    }

    public Optional<String> user() {
        return after(USER);
    }

    public Optional<String> group() {
        return after(GROUP);
    }

    private Optional<String> after(String prefix) {
        return text.startsWith(prefix) ? Optional.of(text.substring(prefix.length())) : Optional.empty();
    }

    @Override
    public String toString() {
        return text;
    }
}
