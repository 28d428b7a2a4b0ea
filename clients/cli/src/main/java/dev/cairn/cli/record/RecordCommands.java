package dev.cairn.cli.record;

import picocli.CommandLine.Command;

@Command(
        name = "record",
        description = "Create, view, change, link and delete records.",
        footer = {"  cairn record create 'Run 7' --alias run-7 --metadata run-7.json", "  cairn record view run-7"},
        subcommands = {
            CreateRecord.class,
            ViewRecord.class,
            UpdateRecord.class,
            DeleteRecord.class,
            LinkRecord.class,
            UnlinkRecord.class,
            HistoryCommands.History.class,
            HistoryCommands.Diff.class,
            HistoryCommands.Revert.class
        })
public final class RecordCommands {
    static final String REF = "A record's id, an alias of yours, u:USER:ALIAS or p:PROJECT:ALIAS.";
}
