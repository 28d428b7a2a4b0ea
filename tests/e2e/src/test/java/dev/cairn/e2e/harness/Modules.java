package dev.cairn.e2e.harness;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The compiled classes of every module in the root pom, but for the tests and the generated envelopes. */
public final class Modules {
    public static final JavaClasses CLASSES = new ClassFileImporter().importPaths(folders());

    private Modules() {}

    private static List<Path> folders() {
        try {
            return Pattern.compile("<module>(?!proto<|tests/)(.+)</module>")
                    .matcher(Files.readString(Folders.CHECKOUT.resolve("pom.xml")))
                    .results()
                    .map(module -> Folders.CHECKOUT.resolve(module.group(1)).resolve("target/classes"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
