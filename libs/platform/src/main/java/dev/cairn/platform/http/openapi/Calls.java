package dev.cairn.platform.http.openapi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The methods that a route calls, directly or through helpers in resource classes. They tell which headers it honours
 * and which statuses it gives, so that no route has to say so a second time.
 */
final class Calls {
    private record Call(String owner, String name, String descriptor) {}

    private final Set<Call> found = new HashSet<>();
    private final ClassLoader loader;

    Calls(Method route) {
        loader = route.getDeclaringClass().getClassLoader();
        follow(new Call(
                Type.getInternalName(route.getDeclaringClass()), route.getName(), Type.getMethodDescriptor(route)));
    }

    /** Takes in the classes nested in the owner, such as its builder. */
    boolean include(Class<?> owner, String method) {
        String prefix = Type.getInternalName(owner);
        return found.stream()
                .anyMatch(call -> call.owner().startsWith(prefix) && call.name().equals(method));
    }

    private void follow(Call call) {
        if (!found.add(call) || !call.owner().matches("dev/cairn/.*Resource")) {
            return;
        }
        try (InputStream bytecode = loader.getResourceAsStream(call.owner() + ".class")) {
            new ClassReader(requireNonNull(bytecode)).accept(new Finder(call), ClassReader.SKIP_DEBUG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Finder extends ClassVisitor {
        private final Call wanted;

        Finder(Call wanted) {
            super(Opcodes.ASM9);
            this.wanted = wanted;
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(wanted.name()) && descriptor.equals(wanted.descriptor()) ? new Follower() : null;
        }
    }

    private final class Follower extends MethodVisitor {
        Follower() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            follow(new Call(owner, name, descriptor));
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle lambda) {
                    follow(new Call(lambda.getOwner(), lambda.getName(), lambda.getDesc()));
                }
            }
        }
    }
}
