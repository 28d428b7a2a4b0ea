package dev.cairn.local.store;

import dev.cairn.cli.errors.CliException;
import dev.cairn.store.contract.Contract;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description =
                "Test that a server keeps every promise Cairn relies on, in a scratch store that is then removed.",
        footer = "  CAIRN_STORE_URL=arangodb://root:PASSWORD@localhost:8529 cairn store check")
final class Check extends StoreCommand {
    @Mixin
    private LocationOptions store = new LocationOptions();

    @Override
    void run() throws IOException {
        try (Location location = store.open(Location.IfAbsent.REFUSE);
                Contract contract = new Contract(location.url())) {
            Runtime.getRuntime().addShutdownHook(new Thread(contract::close));
            List<Contract.Check> checks = contract.checks();
            long failed = checks.stream().filter(check -> !passes(check)).count();
            if (failed > 0) {
                throw new CliException(failed + " of " + checks.size() + " checks failed.");
            }
            terminal.line("All " + checks.size() + " checks passed.");
        }
    }

    private boolean passes(Contract.Check check) {
        String cause = "";
        try {
            check.body().run();
        } catch (AssertionError | RuntimeException e) {
            cause = e instanceof AssertionError ? String.valueOf(e.getMessage()) : e.toString();
        }
        terminal.line((cause.isEmpty() ? "ok      " : "FAILED  ") + check.promise());
        if (!cause.isEmpty()) {
            terminal.line("        " + cause);
        }
        return cause.isEmpty();
    }
}
