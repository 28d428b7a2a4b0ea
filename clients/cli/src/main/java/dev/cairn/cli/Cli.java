package dev.cairn.cli;

import dev.cairn.cli.auth.KeyCommand;
import dev.cairn.cli.auth.LoginCommand;
import dev.cairn.cli.auth.LogoutCommand;
import dev.cairn.cli.auth.UserCommand;
import dev.cairn.cli.auth.WhoamiCommand;
import dev.cairn.cli.collection.CollectionCommands;
import dev.cairn.cli.collection.Ls;
import dev.cairn.cli.collection.Topics;
import dev.cairn.cli.collection.Tree;
import dev.cairn.cli.exporting.Export;
import dev.cairn.cli.files.FileCommands;
import dev.cairn.cli.files.Get;
import dev.cairn.cli.files.Put;
import dev.cairn.cli.importing.Import;
import dev.cairn.cli.lineage.LineageCommand;
import dev.cairn.cli.note.NoteCommands;
import dev.cairn.cli.record.RecordCommands;
import dev.cairn.cli.schema.SchemaCommands;
import dev.cairn.cli.search.Edit;
import dev.cairn.cli.search.IndexCommands;
import dev.cairn.cli.search.QueryCommands;
import dev.cairn.cli.search.Search;
import dev.cairn.cli.search.Stats;
import dev.cairn.cli.share.Lock;
import dev.cairn.cli.share.ShareCommands;
import dev.cairn.cli.share.TransferOwnership;
import dev.cairn.cli.share.TrashCommands;
import dev.cairn.cli.task.TaskCommands;
import dev.cairn.cli.team.GroupCommands;
import dev.cairn.cli.team.ProjectCommands;
import dev.cairn.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root command. */
@Command(
        name = "cairn",
        description = "A catalogue for scientific data.",
        versionProvider = Cli.Version.class,
        footer = {"  cairn up --demo", "  cairn search 'md.temperature > 300'"})
public final class Cli {
    private static final List<Class<?>> COMMANDS = List.of(
            // In the order of the help page.
            LoginCommand.class,
            LogoutCommand.class,
            WhoamiCommand.class,
            KeyCommand.class,
            UserCommand.class,
            SchemaCommands.class,
            RecordCommands.class,
            CollectionCommands.class,
            Ls.class,
            Tree.class,
            Search.class,
            Stats.class,
            QueryCommands.class,
            Edit.class,
            LineageCommand.class,
            Topics.class,
            NoteCommands.class,
            ProjectCommands.class,
            GroupCommands.class,
            ShareCommands.class,
            Lock.class,
            TransferOwnership.class,
            TrashCommands.class,
            TaskCommands.class,
            IndexCommands.class,
            Put.class,
            Get.class,
            FileCommands.class,
            Import.class,
            Export.class,
            Completion.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the release.")
    boolean version;

    private Cli() {}

    /** Runs one command line and returns its exit code. A distribution adds its own commands as {@code extra}. */
    public static int run(List<Class<?>> extra, String... arguments) {
        return commandLine(extra, arguments).execute(arguments);
    }

    /** Holds only the command that the arguments name, if they name one: describing them all would slow every start. */
    public static CommandLine commandLine(List<Class<?>> extra, String... arguments) {
        List<Class<?>> all = new ArrayList<>(extra);
        all.addAll(COMMANDS);
        List<Class<?>> named = all.stream()
                .filter(command -> arguments.length > 0 && nameOf(command).equals(arguments[0]))
                .toList();
        CommandLine root = new CommandLine(new Cli());
        (named.isEmpty() || named.contains(Completion.class) ? all : named).forEach(root::addSubcommand);
        headExamples(root);
        Failures failures = new Failures(Terminal.system());
        return root.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler(failures)
                .setExecutionExceptionHandler(failures);
    }

    private static String nameOf(Class<?> command) {
        return Objects.requireNonNull(command.getAnnotation(Command.class)).name();
    }

    /** A command's footer is its examples. */
    private static void headExamples(CommandLine command) {
        command.getCommandSpec()
                .usageMessage()
                .footerHeading("%nExamples:%n")
                .abbreviateSynopsis(true)
                .sortOptions(false);
        command.getSubcommands().values().forEach(Cli::headExamples);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"cairn " + Cli.class.getPackage().getImplementationVersion()};
        }
    }
}
