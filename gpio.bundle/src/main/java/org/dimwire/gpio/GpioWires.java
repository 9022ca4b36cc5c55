package org.dimwire.gpio;

import java.io.IOException;
import java.util.List;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.TimedWires;
import org.jspecify.annotations.Nullable;

/** The claimed lines of one device. */
final class GpioWires extends TimedWires {
    private final Output[] outputs;
    private final @Nullable PwmOutput pwm;
    private boolean closed;

    /** Takes outputs in the order of the chip's pins. */
    GpioWires(Chip chip, List<Output> outputs, @Nullable PwmOutput pwm) {
        super(chip);
        this.outputs = outputs.toArray(Output[]::new);
        this.pwm = pwm;
    }

    /** Readies the first train, while the enable pin is still low. */
    void prepare() throws IOException {
        rehearse();
    }

    @Override
    protected void write(int pin, boolean high) throws IOException {
        outputs[pin].drive(high);
    }

    @Override
    public void duty(double duty) throws IOException {
        if (pwm == null) {
            super.duty(duty);
        } else {
            pwm.duty(duty);
        }
    }

    /** A Pi keeps driving a line that has been released, so each goes low first. One failure spares no other line. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        IOException first = null;
        for (Output output : outputs) {
            try {
                output.drive(false);
            } catch (IOException failure) {
                first = first == null ? failure : first;
            } finally {
                output.release();
            }
        }
        if (pwm != null) {
            pwm.close();
        }
        if (first != null) {
            throw first;
        }
    }
}
