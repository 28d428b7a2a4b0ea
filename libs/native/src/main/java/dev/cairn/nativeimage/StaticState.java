package dev.cairn.nativeimage;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the classes whose static fields would differ from one process to the next. */
final class StaticState {
    /** Prefixes of {@code class.member}. */
    private static final List<String> OF_THE_PROCESS = List.of(
            "java.security.SecureRandom.",
            "java.util.Random.",
            "java.util.SplittableRandom.",
            "java.util.UUID.randomUUID",
            "java.util.concurrent.ThreadLocalRandom.",
            "java.util.concurrent.Executors.",
            "java.lang.Thread.",
            "java.lang.Runtime.",
            "java.lang.ProcessHandle.",
            "java.lang.System.getenv",
            "java.lang.System.getProperty",
            "java.lang.System.currentTimeMillis",
            "java.lang.System.nanoTime",
            "java.time.Instant.now",
            "java.net.InetAddress.",
            "java.net.http.HttpClient.",
            // Their buffers come from allocators that Quarkus sets up at each start.
            "io.netty.buffer.",
            "io.vertx.core.buffer.");

    private StaticState() {}

    /**
     * The classes whose initialiser, or a method of the same class that it calls, uses randomness, the clock, the
     * machine, one of these libraries, or another such class.
     */
    static Set<String> find(Collection<ClassReader> classes, List<String> libraries) {
        Map<String, Set<String>> uses = new HashMap<>();
        classes.forEach(type -> uses.put(dotted(type.getClassName()), usedByInitialiser(type)));
        Set<String> prefixes = new HashSet<>(OF_THE_PROCESS);
        libraries.forEach(library -> prefixes.add(library + "."));
        Set<String> found = new TreeSet<>();
        int known;
        do {
            known = found.size();
            uses.forEach((type, members) -> {
                if (members.stream().anyMatch(member -> prefixes.stream().anyMatch(member::startsWith))) {
                    found.add(type);
                    prefixes.add(type + ".");
                }
            });
        } while (found.size() > known);
        return found;
    }

    private static Set<String> usedByInitialiser(ClassReader type) {
        String self = dotted(type.getClassName()) + ".";
        Map<String, Set<String>> usesByMethod = new HashMap<>();
        type.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return collecting(usesByMethod.computeIfAbsent(self + name, overload -> new HashSet<>()));
                    }
                },
                ClassReader.SKIP_DEBUG);
        Set<String> used = new HashSet<>();
        follow(self + "<clinit>", usesByMethod, used);
        return used;
    }

    private static void follow(String member, Map<String, Set<String>> usesByMethod, Set<String> used) {
        if (used.add(member)) {
            usesByMethod.getOrDefault(member, Set.of()).forEach(next -> follow(next, usesByMethod, used));
        }
    }

    private static MethodVisitor collecting(Set<String> members) {
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                members.add(dotted(owner) + "." + name);
            }

            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                members.add(dotted(owner) + "." + name);
            }
        };
    }

    private static String dotted(String internalName) {
        return internalName.replace('/', '.');
    }
}
