package dev.cairn.cli;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.OutputClosedException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into a message and an exit code. Only a bug shows a stack trace. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
    /** What a shell reports for a program that SIGPIPE ended. */
    private static final int BROKEN_PIPE = 141;

    private final Terminal terminal;

    Failures(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int handleParseException(ParameterException failure, String[] arguments) {
        if ("Missing required subcommand".equals(failure.getMessage())) {
            failure.getCommandLine().usage(System.err);
            return ExitCode.USAGE;
        }
        terminal.note("cairn: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, System.err);
        terminal.note("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof OutputClosedException) {
            return BROKEN_PIPE;
        } else if (failure instanceof CliException || failure instanceof MalformedJsonException) {
            terminal.note("cairn: " + failure.getMessage());
        } else if (failure instanceof IOException io) {
            terminal.note("cairn: " + explain(io));
        } else if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
            terminal.note("cairn: " + explain(wrapper.getCause()));
        } else {
            throw failure;
        }
        return ExitCode.SOFTWARE;
    }

    private static String explain(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return failure.getMessage() + ": no such file";
        } else if (failure instanceof AccessDeniedException) {
            return failure.getMessage() + ": permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + ": a file of that name is in the way";
        }
        return String.valueOf(failure.getMessage());
    }
}
