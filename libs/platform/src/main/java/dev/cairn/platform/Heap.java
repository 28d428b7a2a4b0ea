package dev.cairn.platform;

import io.quarkus.runtime.ImageMode;

/** How much large requests may hold at once. */
public final class Heap {
    /** A native executable does not compress its references, so a tree of small values takes up to twice the room. */
    private static final int WIDTH = ImageMode.current().isNativeImage() ? 2 : 1;

    /** Half of the heap, in the bytes that objects take on a JVM. */
    public static final int BUDGET_BYTES =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / WIDTH);

    private Heap() {}
}
