package dev.cairn.cli.auth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import picocli.CommandLine.Command;

@Command(name = "whoami", description = "Show who the server takes you for.", footer = "  cairn whoami")
public final class WhoamiCommand extends ClientCommand {
    @Override
    protected void run() {
        ObjectNode me = api().get("/v1/auth/me").send().deepCopy();
        me.put("server", api().server().toString());
        show(me, () -> terminal().fields(me, "name", "displayName", "admin", "scopes", "server"));
    }
}
