package dev.cairn.local.store;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.transfer.StoreCopier;
import dev.cairn.store.transfer.Summary;
import dev.cairn.store.transfer.TransferException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** Shows a store's failures as messages, and a transfer's progress as a line for each table. */
abstract class StoreCommand implements Callable<Integer> {
    final Terminal terminal = Terminal.system();

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        try {
            run();
            return 0;
        } catch (TransferException
                | StoreUnavailableException
                | QueryRefusedException
                | IllegalArgumentException
                | IllegalStateException e) {
            throw new CliException(String.valueOf(e.getMessage()), e);
        }
    }

    final StoreCopier copier() {
        return new StoreCopier(table -> terminal.line(String.format(
                Locale.ROOT,
                "%-32s %,13d  %.16s",
                table.service() + "." + table.table(),
                table.documents(),
                table.sha256())));
    }

    final void report(String verb, List<Summary> tables) {
        terminal.line(String.format(
                Locale.ROOT,
                "%s and verified %,d documents in %d tables.",
                verb,
                tables.stream().mapToLong(Summary::documents).sum(),
                tables.size()));
        terminal.note("Files attached to records are not in the database: copy their folder or bucket too.");
    }
}
