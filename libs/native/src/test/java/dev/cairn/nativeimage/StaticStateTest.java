package dev.cairn.nativeimage;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

class StaticStateTest {
    interface Seeded {
        SecureRandom RANDOM = new SecureRandom();
    }

    interface Sized {
        long HEAP = heap();

        static long heap() {
            return Runtime.getRuntime().maxMemory();
        }
    }

    interface Derived {
        long HALF = Sized.HEAP / 2;
    }

    interface OfALibrary {
        CRC32 SUM = new CRC32();
    }

    interface Buffered {
        Buffer END = Buffer.buffer();
    }

    interface Constant {
        Duration LIMIT = Duration.ofSeconds(1);

        static long now() {
            return System.nanoTime();
        }
    }

    @Test
    void findsTheClassesWhoseStaticFieldsBelongToOneProcessAndNoOthers() throws IOException {
        List<ClassReader> classes = new ArrayList<>();
        for (Class<?> type : StaticStateTest.class.getDeclaredClasses()) {
            classes.add(new ClassReader(type.getName()));
        }

        assertThat(StaticState.find(classes, List.of("java.util.zip")))
                .containsExactlyInAnyOrder(
                        Seeded.class.getName(),
                        Sized.class.getName(),
                        Derived.class.getName(),
                        Buffered.class.getName(),
                        OfALibrary.class.getName());
    }
}
