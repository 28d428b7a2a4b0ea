package dev.cairn.e2e.release;

import dev.cairn.e2e.harness.Cairn;
import java.io.IOException;

/** The interfaces of which each release keeps a text file. */
enum PublicInterface {
    COMMANDS,
    SETTINGS,
    GRAPHQL;

    Terms today() throws IOException, ReflectiveOperationException {
        return switch (this) {
            case COMMANDS -> CommandTerms.ofTheLauncher();
            case SETTINGS -> SettingTerms.ofTheCheckout();
            case GRAPHQL -> GraphQlTerms.servedBy(Cairn.shared());
        };
    }
}
