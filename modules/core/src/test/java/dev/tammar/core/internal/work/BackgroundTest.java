package dev.tammar.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.core.TammarException;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class BackgroundTest {
    @Test
    void runsBesideItsCallerUntilClosed() {
        Semaphore gate = new Semaphore(0);
        Background task = new Background(gate::acquireUninterruptibly);
        assertTrue(task.isRunning());
        gate.release();
        task.close();
        assertFalse(task.isRunning());
        assertEquals(0, gate.availablePermits());
    }

    @Test
    void closingThrowsTheFailure() {
        Background task = new Background(() -> {
            throw new TammarException("the disk is full");
        });
        assertEquals(
                "the disk is full",
                assertThrows(TammarException.class, task::close).getMessage());
    }
}
