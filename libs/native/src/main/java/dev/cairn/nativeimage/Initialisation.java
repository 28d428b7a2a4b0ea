package dev.cairn.nativeimage;

import java.util.List;
import java.util.Set;
import org.graalvm.nativeimage.hosted.Feature;
import org.graalvm.nativeimage.hosted.RuntimeClassInitialization;
import org.objectweb.asm.ClassReader;

/**
 * Quarkus runs every static initialiser during the build, which would give all processes one random seed and the
 * builder's heap size. This puts off those that must wait for the process.
 */
public final class Initialisation implements Feature {
    /** Packages and classes that no Quarkus extension looks after, and that keep threads, seeds or settings. */
    private static final List<String> LIBRARIES =
            List.of("com.arangodb", "software.amazon.awssdk", "graphql.util.IdGenerator");

    @Override
    public void afterRegistration(AfterRegistrationAccess access) {
        List<ClassReader> classes =
                ClassFiles.read(access.getApplicationClassPath(), path -> path.startsWith("dev/cairn/"));
        Set<String> own = StaticState.find(classes, LIBRARIES);
        System.out.println("Initialised when the service starts: " + own);
        RuntimeClassInitialization.initializeAtRunTime(own.toArray(String[]::new));
        RuntimeClassInitialization.initializeAtRunTime(LIBRARIES.toArray(String[]::new));
    }
}
