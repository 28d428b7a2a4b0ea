package dev.cairn.local.up;

import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A service's log, as someone who started it from a terminal can read it. */
final class LogText {
    private static final int LINES = 8;
    private static final Pattern STACK_FRAME = Pattern.compile("\\s+(at |\\.\\.\\. \\d).*");
    private static final Pattern PROPERTY =
            Pattern.compile("(?:\\S+Exception: )?SRCFG\\d+: The config property (\\S+)");

    private LogText() {}

    /** The last messages, without stack frames, and with settings under the names of their variables. */
    static List<String> lastWords(String log) {
        List<String> lines = log.lines()
                .filter(line -> !line.isBlank() && !STACK_FRAME.matcher(line).matches())
                .map(line -> withVariables(message(line.strip())))
                .toList();
        return lines.subList(Math.max(0, lines.size() - LINES), lines.size());
    }

    static String message(String line) {
        try {
            List<String> messages = Json.parse(line).findValuesAsText("message");
            return messages.isEmpty()
                    ? line
                    : String.join(": ", messages.stream().distinct().toList());
        } catch (MalformedJsonException plainText) {
            return line;
        }
    }

    private static String withVariables(String message) {
        return PROPERTY.matcher(message)
                .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT).replaceAll("\\W", "_"))
                .replace(" threw an Exception whilst being converted", " cannot be read:");
    }
}
