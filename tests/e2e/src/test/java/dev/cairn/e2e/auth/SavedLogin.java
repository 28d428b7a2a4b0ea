package dev.cairn.e2e.auth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;

/** The one login in a CLI's configuration folder. */
record SavedLogin(Path folder) {
    SavedLogin() {
        this(Folders.scratch("config"));
    }

    Command cli(String... arguments) {
        return Command.cairn(arguments).config(folder);
    }

    Path file() {
        return folder.resolve("logins.json");
    }

    String get(String field) throws IOException {
        return Json.parse(Files.readString(file())).at("/logins/0/" + field).asText();
    }

    /** Leaves the file as it is once the access token's time has passed. */
    void expire(String expiredToken) throws IOException {
        JsonNode logins = Json.parse(Files.readString(file()));
        logins.withObject("/logins/0")
                .put("token", expiredToken)
                .put("expiresAt", Instant.now().minusSeconds(1).toString());
        Files.writeString(file(), Json.write(logins));
    }

    /** Runs {@code cairn login}, and gives the link that it prints to the person. */
    Command.Run login(Cairn cairn, Consumer<String> person) {
        Command.Run login = cli("login", "--url", cairn.url()).start();
        try {
            person.accept(login.awaitOutput("(http\\S+user_code=\\S+)\n"));
            login.exitCode();
            return login;
        } finally {
            login.process().destroy();
        }
    }
}
