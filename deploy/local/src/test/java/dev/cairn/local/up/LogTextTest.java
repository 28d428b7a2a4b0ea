package dev.cairn.local.up;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LogTextTest {
    @Test
    void aSettingThatCannotBeReadIsNamedByItsVariable() {
        String log = """
                Configuration validation failed:
                \tjava.lang.IllegalArgumentException: SRCFG00039: The config property cairn.trash.kept-for with the \
                config value "soon" threw an Exception whilst being converted Invalid duration: soon
                """;

        assertThat(LogText.lastWords(log))
                .containsExactly(
                        "Configuration validation failed:",
                        "CAIRN_TRASH_KEPT_FOR with the config value \"soon\" cannot be read: Invalid duration: soon");
    }

    @Test
    void causesAreShownAndStackFramesAreNot() {
        String log = """
                {"message": "Failed to start", "exception": {"message": "No room"}}
                java.io.IOException: No room
                \tat a.B.c(B.java:1)
                \t... 3 more
                """;

        assertThat(LogText.lastWords(log)).containsExactly("Failed to start: No room", "java.io.IOException: No room");
    }
}
