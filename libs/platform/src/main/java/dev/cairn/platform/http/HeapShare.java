package dev.cairn.platform.http;

import dev.cairn.platform.CountedEvent;
import dev.cairn.platform.Heap;
import dev.cairn.platform.errors.ErrorCode;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The part of the heap that a request with a large body holds until it ends. The largest run one at a time. */
@RequestScoped
class HeapShare {
    /** The body's text, its copies on the way to the store, and the trees made of it. */
    private static final int HEAP_PER_BODY_BYTE = 24;

    private static final int PATIENCE_SECONDS = 60;
    private static final Semaphore ROOM = new Semaphore(Heap.BUDGET_BYTES, true);

    private int held;

    void takeFor(long bodyBytes) {
        int share = (int) Math.min(bodyBytes * HEAP_PER_BODY_BYTE, Heap.BUDGET_BYTES);
        try {
            if (ROOM.tryAcquire(share, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                held += share;
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        CountedEvent.REQUEST_SHED.count();
        throw ErrorCode.UNAVAILABLE.because(
                "Cairn is busy with other large requests, and did nothing. Try again shortly.");
    }

    @PreDestroy
    void giveBack() {
        ROOM.release(held);
    }
}
