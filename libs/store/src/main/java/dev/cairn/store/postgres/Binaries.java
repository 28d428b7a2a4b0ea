package dev.cairn.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.tukaani.xz.XZInputStream;

/** Unpacks PostgreSQL for this machine from the class path. */
final class Binaries {
    /** The same as {@code postgres.version} in the root pom. */
    static final String VERSION = "18.4.0";

    private Binaries() {}

    /** The folder of the programs. It appears whole or not at all. */
    static Path unpackInto(Path folder) throws IOException, InterruptedException {
        String platform = platform();
        Path home = folder.resolve("postgres-" + VERSION + "-" + platform);
        if (!Files.isDirectory(home)) {
            Path partial = folder.resolve("unpacking");
            deleteTree(partial);
            untar("/postgres-" + platform + ".txz", Files.createDirectory(partial));
            Files.move(partial, home);
        }
        return home.resolve("bin");
    }

    static boolean isMac() {
        return System.getProperty("os.name").startsWith("Mac");
    }

    static void deleteTree(Path root) throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private static void untar(String resource, Path into) throws IOException, InterruptedException {
        try (InputStream packed = Binaries.class.getResourceAsStream(resource)) {
            if (packed == null) {
                throw new IOException("this build has no PostgreSQL for " + platform() + "; use a server of your own");
            }
            Process tar = new ProcessBuilder("tar", "-xof", "-")
                    .directory(into.toFile())
                    .redirectErrorStream(true)
                    .start();
            IOException cutShort = null;
            try (OutputStream input = tar.getOutputStream()) {
                new XZInputStream(new BufferedInputStream(packed)).transferTo(input);
            } catch (IOException e) {
                cutShort = e;
            }
            String complaint = new String(tar.getInputStream().readAllBytes(), UTF_8);
            if (tar.waitFor() != 0) {
                throw new IOException("tar could not unpack it: " + complaint.strip(), cutShort);
            }
        }
    }

    private static String platform() {
        String system = isMac() ? "darwin" : System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String processor = System.getProperty("os.arch");
        return system + "-" + processor.replace("amd64", "x86_64").replace("aarch64", "arm_64");
    }
}
