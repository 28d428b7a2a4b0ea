package dev.cairn.cli.schema;

import dev.cairn.cli.input.Input;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Register, find, try and evolve metadata schemas.",
        footer = {
            "  cairn schema create tem tem.json",
            "  cairn schema validate tem scan-7.json",
            "  cairn schema revise tem tem-2.json --dry-run"
        },
        subcommands = {
            CreateSchema.class,
            ViewSchema.class,
            SearchSchemas.class,
            ValidateMetadata.class,
            UpdateSchema.class,
            ReviseSchema.class,
            DiffSchemas.class,
            MigrateRecords.class,
            DeleteSchema.class
        })
public final class SchemaCommands {
    static final String REF = "NAME:VERSION, or a name for its latest version.";
    static final String DEFINITION = "JSON or YAML: " + Input.FORMS + ".";
}
