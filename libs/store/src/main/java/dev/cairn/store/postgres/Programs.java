package dev.cairn.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs PostgreSQL's programs, which refuse to run as root. Root runs them in a user namespace, where it has another
 * number but keeps its files; or, where that is forbidden, as the user nobody, who is then given the folder.
 */
record Programs(Path bin, List<String> wrapper) {
    private static final int NOBODY = 65_534;
    private static final List<String> IN_NAMESPACE = List.of("unshare", "-U");

    static Programs in(Path folder, Path bin) throws IOException, InterruptedException {
        Path mine = Files.createTempFile(folder, "owner", null);
        boolean root = owner(mine) == 0;
        Files.delete(mine);
        if (!root) {
            return new Programs(bin, List.of());
        }
        Programs inNamespace = new Programs(bin, IN_NAMESPACE);
        if (owner(folder) == 0 && inNamespace.works()) {
            return inNamespace;
        }
        int user = owner(folder) == 0 ? NOBODY : owner(folder);
        Programs unprivileged =
                new Programs(bin, List.of("setpriv", "--reuid=" + user, "--regid=" + NOBODY, "--clear-groups"));
        int before = owner(folder);
        give(folder, user);
        if (unprivileged.works()) {
            return unprivileged;
        }
        give(folder, before);
        throw new IOException("PostgreSQL does not run as root, and neither `unshare -U` nor `setpriv` could run it as"
                + " another user. Start Cairn as an ordinary user, or choose a folder that every user can reach.");
    }

    ProcessBuilder command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(bin.resolve(program).toString());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(bin.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("CAIRN_"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    void run(String program, String... arguments) throws IOException, InterruptedException {
        Process process = command(program, List.of(arguments)).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(program + " failed: " + output.strip());
        }
    }

    private boolean works() throws InterruptedException {
        try {
            run("postgres", "--version");
            return true;
        } catch (IOException missingOrForbidden) {
            return false;
        }
    }

    private static int owner(Path path) throws IOException {
        return (Integer) Files.getAttribute(path, "unix:uid");
    }

    private static void give(Path folder, int user) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                Files.setAttribute(path, "unix:uid", user, NOFOLLOW_LINKS);
            }
        }
    }
}
