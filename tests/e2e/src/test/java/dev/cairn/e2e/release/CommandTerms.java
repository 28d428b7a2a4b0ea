package dev.cairn.e2e.release;

import dev.cairn.e2e.harness.Folders;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Every command, flag and argument, from picocli's model. */
final class CommandTerms {
    private CommandTerms() {}

    /** The jar is loaded by hand, since these tests must not have Cairn's own class path. */
    static Terms ofTheLauncher() throws IOException, ReflectiveOperationException {
        URL jar = Folders.CHECKOUT
                .resolve("deploy/local/target/lib/cairn.jar")
                .toUri()
                .toURL();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {jar}, CommandLine.class.getClassLoader())) {
            Field extra = loader.loadClass("dev.cairn.local.Main").getDeclaredField("COMMANDS");
            extra.setAccessible(true);
            return of((CommandLine) loader.loadClass("dev.cairn.cli.Cli")
                    .getMethod("commandLine", List.class, String[].class)
                    .invoke(null, extra.get(null), new String[0]));
        }
    }

    static Terms of(CommandLine root) {
        Terms terms = new Terms();
        root.setInterpolateVariables(false);
        describe(root.getCommandName(), root.getCommandSpec(), terms);
        return terms;
    }

    private static void describe(String name, CommandSpec command, Terms terms) {
        terms.promise(name, "is a command");
        for (ArgSpec argument : command.args()) {
            if (argument instanceof OptionSpec option) {
                for (String spelling : option.names()) {
                    describe(name + " " + spelling, option, terms);
                }
            } else {
                describe(name + " " + label(argument), argument, terms);
            }
            if (argument.required() && argument.group() == null) {
                terms.need(name, label(argument));
            }
        }
        command.argGroups().forEach(group -> describe(name, group, terms));
        command.subcommands().forEach((word, below) -> describe(name + " " + word, below.getCommandSpec(), terms));
    }

    private static void describe(String command, ArgGroupSpec group, Terms terms) {
        var members =
                new TreeSet<>(group.args().stream().map(CommandTerms::label).toList());
        if (group.exclusive()) {
            terms.need(command, "at most one of " + members);
        } else {
            group.args().stream()
                    .filter(ArgSpec::required)
                    .forEach(member -> terms.need(command, label(member) + " with any of " + members));
        }
        if (group.multiplicity().min() > 0) {
            terms.need(command, "one of " + members);
        }
        group.subgroups().forEach(inner -> describe(command, inner, terms));
    }

    private static void describe(String name, ArgSpec argument, Terms terms) {
        if (argument.arity().max() > 0) {
            terms.promise(name, "takes a value");
        }
        if (argument.isOption() && argument.arity().min() == 0) {
            terms.promise(name, "stands alone");
        }
        if (argument.isMultiValue()) {
            terms.promise(name, "repeats");
        }
        if (!argument.splitRegex().isEmpty()) {
            terms.promise(name, "splits at " + argument.splitRegex());
        }
        if (argument instanceof OptionSpec option && option.negatable()) {
            terms.promise(name, "can be negated");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> terms.promise(name, "accepts " + lower(choice)));
        }
        // Any other initial value, such as a folder, may depend on the machine.
        Object initial = argument.hasInitialValue() ? argument.initialValue() : null;
        if (argument.defaultValue() != null) {
            terms.promise(name, "defaults to " + lower(argument.defaultValue()));
        } else if (initial instanceof Number || initial instanceof Enum) {
            terms.promise(name, "defaults to " + lower(initial));
        }
    }

    private static String label(ArgSpec argument) {
        return argument instanceof PositionalParamSpec positional
                ? "<" + (positional.index().min() + 1) + ">"
                : ((OptionSpec) argument).longestName();
    }

    private static String lower(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }
}
