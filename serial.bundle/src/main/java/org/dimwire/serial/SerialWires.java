package org.dimwire.serial;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.transport.Wires;

/**
 * Pulses as bytes and a shutdown as a break. The UART times each low, and TX rests high between bytes, so no stall of
 * the host can stretch a pulse.
 */
final class SerialWires implements Wires {
    /** With its start bit, and its lowest bit sent first, the byte at index n is n + 1 lows of one bit each. */
    private static final byte[] LOWS = {(byte) 0xFF, (byte) 0xFD, (byte) 0xF5, (byte) 0xD5, 0x55};

    private static final int BITS_PER_BYTE = 10;

    /** How long an adapter may take to act on what it has acknowledged: one USB frame. */
    private static final long ADAPTER_LAG_NANOS = 1_000_000;

    private final Uart uart;
    private final LongConsumer sleep;
    private final long byteNanos;
    private final long setupNanos;

    private SerialWires(Uart uart, int baud, Timing timing, LongConsumer sleep) {
        this.uart = uart;
        this.sleep = sleep;
        this.byteNanos = BITS_PER_BYTE * 1_000_000_000L / baud + 1;
        this.setupNanos = timing.setup().toNanos();
    }

    /**
     * Takes over a port that has just opened, and closes it on failure. Its TX has rested high until now, so the chip is
     * enabled at an unknown count. Breaking at once ends that, and finds an adapter that cannot break before any light
     * depends on it.
     *
     * @param sleep lets at least so many nanoseconds pass
     */
    static SerialWires claim(Uart uart, int baud, Timing timing, LongConsumer sleep) throws IOException {
        SerialWires wires = new SerialWires(uart, baud, timing, sleep);
        try {
            wires.shutDown();
            return wires;
        } catch (IOException failed) {
            uart.close();
            throw failed;
        }
    }

    @Override
    public void shutDown() throws IOException {
        uart.setBreak(true);
        sleep.accept(ADAPTER_LAG_NANOS);
    }

    @Override
    public void enable() throws IOException {
        uart.setBreak(false);
        sleep.accept(ADAPTER_LAG_NANOS + setupNanos);
    }

    @Override
    public boolean pulse(int group, int count) throws IOException {
        byte[] train = new byte[(count + LOWS.length - 1) / LOWS.length];
        for (int i = 0; i < train.length; i++) {
            train[i] = LOWS[Math.min(count - i * LOWS.length, LOWS.length) - 1];
        }
        uart.write(train);
        // Many USB drivers call a port drained once the adapter has the bytes, so all of them may still be unsent.
        // A break would then cut them off. A tenth more covers a slow clock.
        sleep.accept(ADAPTER_LAG_NANOS + train.length * byteNanos * 11 / 10);
        return true;
    }

    @Override
    public List<String> remarks() {
        return uart.remarks();
    }

    /** The break is left on: an adapter that keeps it after the close keeps the chip dark. */
    @Override
    public void close() {
        uart.close();
    }
}
