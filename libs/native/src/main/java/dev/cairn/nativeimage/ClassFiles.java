package dev.cairn.nativeimage;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;

/** Reads classes from a service's jars without loading them. */
final class ClassFiles {
    private ClassFiles() {}

    /** @param wanted is given paths such as {@code dev/cairn/json/Json.class} */
    static List<ClassReader> read(List<Path> classPath, Predicate<String> wanted) {
        return classPath.stream()
                .filter(Files::isRegularFile)
                .flatMap(jar -> read(jar, wanted).stream())
                .toList();
    }

    private static List<ClassReader> read(Path jar, Predicate<String> wanted) {
        List<ClassReader> classes = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class") && wanted.test(entry.getName())) {
                    try (InputStream bytecode = zip.getInputStream(entry)) {
                        classes.add(new ClassReader(bytecode));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + jar, e);
        }
        return classes;
    }
}
