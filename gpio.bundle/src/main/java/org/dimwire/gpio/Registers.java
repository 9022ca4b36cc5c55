package org.dimwire.gpio;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import org.dimwire.gpio.Kernel.Failure;

/** The GPIO registers of a BCM2835 to BCM2711, as {@code /dev/gpiomem} maps them. */
final class Registers implements AutoCloseable {
    private static final int FUNCTION_SELECT = 0x00;
    private static final int SET = 0x1c;
    private static final int CLEAR = 0x28;
    private static final int LEVEL = 0x34;

    private static final int FUNCTION_BITS = 3;
    private static final int FUNCTIONS_PER_WORD = 10;

    /** What a pin is connected to, in the order of the values of its function select bits. */
    enum Function {
        INPUT,
        OUTPUT,
        ALT5,
        ALT4,
        ALT0,
        ALT1,
        ALT2,
        ALT3
    }

    private final Page page;

    private Registers(Page page) {
        this.page = page;
    }

    /** Other boards have a {@code /dev/gpiomem} too, with other registers; it is not even opened for their chips. */
    static Registers map(Kernel kernel, Path dev, GpioChip chip) throws IOException {
        if (!chip.hasBcmRegisters()) {
            throw new IOException(chip + " is not the header of a Raspberry Pi up to the Pi 4");
        }
        Path gpiomem = dev.resolve("gpiomem");
        try {
            return new Registers(kernel.map(gpiomem));
        } catch (Failure failure) {
            if (failure.isDenial()) {
                throw new IOException(
                        "no permission to open " + gpiomem
                                + "; install 60-dimwire.rules, and add this user to the group gpio",
                        failure);
            }
            throw new IOException(
                    failure.errno == Failure.ENOENT
                            ? "there is no " + gpiomem + "; use Raspberry Pi's kernel, or pass it into the container"
                            : "cannot map " + gpiomem + " (" + failure.getMessage() + ")",
                    failure);
        }
    }

    Function function(int offset) throws IOException {
        int word = page.read(FUNCTION_SELECT + offset / FUNCTIONS_PER_WORD * Integer.BYTES);
        int bits = word >>> (offset % FUNCTIONS_PER_WORD * FUNCTION_BITS);
        return Function.values()[bits & ((1 << FUNCTION_BITS) - 1)];
    }

    /** For a line that has been claimed. It works until these registers are closed. */
    Output output(Line line) {
        return new Bit(page, line);
    }

    @Override
    public void close() {
        page.close();
    }

    /** Set and clear act only on the bits that are written, so other lines' owners need no lock. */
    private static final class Bit implements Output {
        /** Tens of microseconds, far longer than a sound pin takes. A count, unlike a time, survives a stall. */
        private static final int MOST_READS = 1000;

        private final Page page;
        private final Line line;
        private final int word;
        private final int bit;

        Bit(Page page, Line line) {
            this.page = page;
            this.line = line;
            word = line.offset() / Integer.SIZE * Integer.BYTES;
            bit = 1 << (line.offset() % Integer.SIZE);
        }

        /** Writes are posted, so the time between two of them says nothing until the pin is seen to have moved. */
        @Override
        public void drive(int level) throws IOException {
            try {
                page.write(CLEAR + level * (SET - CLEAR) + word, bit);
                for (int reads = 0; reads < MOST_READS; reads++) {
                    if ((page.read(LEVEL + word) & bit) == level * bit) {
                        return;
                    }
                }
            } catch (ClosedChannelException unmapped) {
                throw line.released();
            }
            throw line.stuck(level);
        }
    }
}
