package dev.cairn.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command line to run. It sees none of the developer's logins or CAIRN_ settings, and never starts a build. */
public final class Command {
    /** Whether the services under test are the native executables. */
    public static final boolean NATIVE = Boolean.parseBoolean(System.getenv("CAIRN_NATIVE"));

    /** The options of a JVM that does not live long: {@code test.jvm} in the root pom. */
    public static final String QUICK_JVM = System.getProperty("cairn.jvm", "");

    static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path scratch = Folders.scratch("command");
    private final ProcessBuilder builder;
    private String input = "";

    private Command(List<String> words) {
        builder = new ProcessBuilder(words).directory(scratch.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("CAIRN_"));
        env("CAIRN_NO_BUILD", "1");
        env("CAIRN_NATIVE", String.valueOf(NATIVE));
        env("JAVA_HOME", System.getProperty("java.home"));
        env("XDG_DATA_HOME", scratch.toString());
        config(scratch.resolve("config"));
    }

    /** The checkout's launcher. */
    public static Command cairn(String... arguments) {
        return of(Folders.CHECKOUT.resolve("cairn").toString(), arguments);
    }

    /** One service by itself, such as {@code auth-service}, with no settings. */
    public static Command service(String name) {
        Path target = Folders.CHECKOUT.resolve(name).resolve("target");
        return NATIVE
                ? of(target.resolve("cairn-" + name + "-" + System.getProperty("cairn.version") + "-runner")
                        .toString())
                : of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-jar",
                                target.resolve("quarkus-app/quarkus-run.jar").toString())
                        .env("JDK_JAVA_OPTIONS", QUICK_JVM);
    }

    public static Command of(String program, String... arguments) {
        List<String> words = new ArrayList<>(List.of(program));
        words.addAll(List.of(arguments));
        return new Command(words);
    }

    public Command env(String name, String value) {
        builder.environment().put(name, value);
        return this;
    }

    public Command env(Map<String, String> settings) {
        builder.environment().putAll(settings);
        return this;
    }

    /** Shares saved logins with other commands. */
    public Command config(Path folder) {
        return env("CAIRN_CONFIG_DIR", folder.toString());
    }

    public Command in(Path workingFolder) {
        builder.directory(workingFolder.toFile());
        return this;
    }

    public Command stdin(String text) {
        input = text;
        return this;
    }

    public Run start() {
        try {
            Path out = Files.createTempFile(scratch, "stdout", ".txt");
            Path err = Files.createTempFile(scratch, "stderr", ".txt");
            builder.redirectInput(
                    Files.writeString(scratch.resolve("stdin.txt"), input).toFile());
            return new Run(
                    builder.redirectOutput(out.toFile())
                            .redirectError(err.toFile())
                            .start(),
                    out,
                    err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Run succeeds() {
        return start().succeeds();
    }

    public Run fails() {
        return start().fails();
    }

    /** A command that has been started. */
    public record Run(Process process, Path outFile, Path errFile) {
        /** Waits for the end. */
        public int exitCode() {
            try {
                await().pollInterval(Duration.ofMillis(20)).atMost(PATIENCE).until(() -> !process.isAlive());
                return process.exitValue();
            } finally {
                process.destroy();
            }
        }

        public Run succeeds() {
            assertThat(exitCode()).as("exit code of %s", this).isZero();
            return this;
        }

        public Run fails() {
            assertThat(exitCode()).as("exit code of %s", this).isNotZero();
            assertThat(err()).as("a message, not a stack trace").isNotBlank().doesNotContain("\tat ");
            return this;
        }

        public String out() {
            return Folders.read(outFile);
        }

        public String err() {
            return Folders.read(errFile);
        }

        public JsonNode json() {
            return Json.parse(out());
        }

        public List<JsonNode> jsonLines() {
            return out().lines().map(Json::parse).toList();
        }

        /** Waits until either stream matches, and returns the first group, or without one the whole match. */
        public String awaitOutput(String regex) {
            Pattern pattern = Pattern.compile(regex);
            Supplier<Matcher> matcher = () -> pattern.matcher(out() + err());
            await().pollInterval(Duration.ofMillis(50))
                    .atMost(PATIENCE)
                    .until(() -> !process.isAlive() || matcher.get().find());
            Matcher match = matcher.get();
            assertThat(match.find()).as("'%s' in %s", regex, this).isTrue();
            return match.group(Math.min(1, match.groupCount()));
        }

        @Override
        public String toString() {
            return "the command that printed:\n" + out() + err();
        }
    }
}
