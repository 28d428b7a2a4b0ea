package dev.cairn.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.task.RunningTask;
import dev.cairn.cli.terminal.Table;
import dev.cairn.cli.terminal.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "file",
        description = "List, register, delete and verify files, and see quotas. See also put and get.",
        footer = "  cairn file list run-7",
        subcommands = {
            FileCommands.All.class,
            FileCommands.Register.class,
            FileCommands.Delete.class,
            FileCommands.Verify.class,
            FileCommands.Quota.class
        })
public final class FileCommands {
    private static final String RECORD = "A record's id or alias.";

    @Command(name = "list", description = "List a record's files.", footer = "  cairn file list run-7")
    static final class All extends ListCommand {
        @Parameters(paramLabel = "RECORD", description = RECORD)
        private String record;

        @Override
        protected void run() {
            list(api().get("/v1/records/{}/files", record), Table.of("path", "size", "sha256", "uri"));
        }
    }

    @Command(
            name = "register",
            description = "Add an external file, which stays where it is.",
            footer = "  cairn file register run-7 raw.tar globus://archive/2026/raw.tar --size 4000000000000")
    static final class Register extends ClientCommand {
        @Parameters(index = "0", paramLabel = "RECORD", description = RECORD)
        private String record;

        @Parameters(index = "1", paramLabel = "PATH", description = "Its path in the record.")
        private String path;

        @Parameters(index = "2", paramLabel = "URI", description = "globus://, https://, s3:// or file://")
        private String uri;

        @Option(names = "--size", paramLabel = "BYTES", description = "Its size.")
        private @Nullable Long size;

        @Option(names = "--sha256", paramLabel = "HEX", description = "Its checksum.")
        private @Nullable String sha256;

        @Override
        protected void run() {
            show(
                    new RemoteFile(path, size, sha256, uri).register(api(), record),
                    () -> terminal().note("Registered " + path + "."));
        }
    }

    @Command(name = "delete", description = "Remove files for good.", footer = "  cairn file delete run-7 raw/scan.h5")
    static final class Delete extends ClientCommand {
        @Parameters(index = "0", paramLabel = "RECORD", description = RECORD)
        private String record;

        @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "A file's path in the record.")
        private List<String> paths;

        @Override
        protected void run() {
            for (String path : paths) {
                RemoteFile.call(api(), "DELETE", record, path).send();
                terminal().note("Deleted " + path + ".");
            }
        }
    }

    @Command(
            name = "verify",
            description = "Have the server compare stored files with their checksums. Fails if any is damaged.",
            footer = "  cairn file verify run-7")
    static final class Verify extends ClientCommand {
        @Parameters(paramLabel = "RECORD", arity = "0..1", description = "Default: every record, for an admin.")
        private @Nullable String record;

        private record Scope(@Nullable String record) {}

        @Override
        protected void run() throws InterruptedException {
            JsonNode task = api().post("/v1/files/verify")
                    .json(new Scope(record))
                    .idempotent()
                    .send();
            JsonNode result = new RunningTask(api(), terminal(), task).result("files");
            show(result, () -> {
                result.path("files")
                        .forEach(file -> terminal()
                                .line(file.path("record").asText() + " "
                                        + file.path("path").asText() + ": "
                                        + file.path("cause").asText()));
                terminal().line(result.path("checked") + " checked, " + result.path("damaged") + " damaged.");
            });
            if (result.path("damaged").asLong() > 0) {
                throw new CliException("To mend a damaged file, upload a good copy with 'cairn put --force'.");
            }
        }
    }

    @Command(
            name = "quota",
            description = "Show how much a user or project has stored and may store. An admin can set that.",
            footer = {"  cairn file quota", "  cairn file quota p:cryo --set 20TiB"})
    static final class Quota extends ClientCommand {
        private static final Pattern AMOUNT = Pattern.compile("(\\d{1,18}) ?(?:([KMGTP])(I?))?B?");

        @Parameters(paramLabel = "OWNER", arity = "0..1", description = "A user's name or p:PROJECT. Default: you.")
        private @Nullable String owner;

        @Option(names = "--set", paramLabel = "SIZE", description = "Such as 500GB or 20TiB, or 'default'.")
        private @Nullable String limit;

        @Override
        protected void run() {
            String whose =
                    owner == null ? api().get("/v1/auth/me").send().path("name").asText() : owner;
            JsonNode quota = limit == null
                    ? api().get("/v1/quotas/{}", whose).send()
                    : api().put("/v1/quotas/{}", whose)
                            .json(limit.equals("default") ? Map.of() : Map.of("limit", bytes(limit)))
                            .send();
            show(
                    quota,
                    () -> terminal()
                            .line(whose + " uses "
                                    + Text.bytes(quota.path("used").asLong())
                                    + (quota.has("limit")
                                            ? " of "
                                                    + Text.bytes(
                                                            quota.path("limit").asLong())
                                            : ", with no limit")
                                    + ". Unfinished uploads hold "
                                    + Text.bytes(quota.path("reserved").asLong()) + "."));
        }

        private static long bytes(String size) {
            Matcher amount = AMOUNT.matcher(size.toUpperCase(Locale.ROOT));
            if (!amount.matches()) {
                throw new CliException("'" + size + "' is not a size. Give a whole number, as in 500GB or 20TiB.");
            }
            long number = Long.parseLong(amount.group(1));
            return amount.group(2) == null
                    ? number
                    : (long) (number
                            * Math.pow(amount.group(3).isEmpty() ? 1000 : 1024, "KMGTP".indexOf(amount.group(2)) + 1));
        }
    }
}
