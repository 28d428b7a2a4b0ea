package dev.cairn.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.cairn.cli.Cli;
import dev.cairn.cli.config.Login;
import dev.cairn.cli.config.LoginFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Loads the classes of a typical command, for the launcher to record in a class-data archive.
 * The launcher points CAIRN_CONFIG_DIR at the throw-away folder that it names as the argument.
 */
public final class Rehearsal {
    private static final byte[] ANSWER =
            "{\"name\":\"a\",\"admin\":true,\"items\":[{\"id\":\"r\",\"tags\":[\"t\"],\"n\":1.5}]}".getBytes(UTF_8);

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, ANSWER.length);
            exchange.getResponseBody().write(ANSWER);
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort();
            Login login =
                    new Login(url, Login.DEFAULT_PROFILE, "rehearsal", null, Instant.parse("9999-01-01T00:00:00Z"));
            new LoginFile(Path.of(arguments[0])).update(logins -> logins.with(login));
            Cli.run(Main.COMMANDS, "--help");
            Cli.run(Main.COMMANDS, "whoami", "--url", url);
            Cli.run(Main.COMMANDS, "search", "--url", url, "md.n > 1");
        } finally {
            server.stop(0);
        }
    }
}
