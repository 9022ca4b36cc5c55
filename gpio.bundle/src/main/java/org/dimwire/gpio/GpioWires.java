package org.dimwire.gpio;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.TimedWires;
import org.jspecify.annotations.Nullable;

/** The claimed lines of one device. */
final class GpioWires extends TimedWires {
    /** Past the 5,000 calls after which HotSpot optimises a method. */
    private static final int REHEARSALS = 6000;

    /** For a line that is too slow to be of use. */
    private static final long LONGEST_REHEARSAL_NANOS = 250_000_000;

    private static final Set<Class<?>> REHEARSED = ConcurrentHashMap.newKeySet();

    private final List<Claim> claims;
    private final Output[] outputs;
    private final @Nullable PwmOutput pwm;
    private int lowLevel = Output.LOW;
    private int highLevel = Output.HIGH;
    private boolean closed;

    /** Takes lines in the order of the chip's pins. */
    GpioWires(Chip chip, List<Claim> claims, @Nullable PwmOutput pwm) {
        super(chip);
        this.claims = List.copyOf(claims);
        outputs = claims.stream().map(Claim::output).toArray(Output[]::new);
        this.pwm = pwm;
    }

    /**
     * Has the code of a train loaded, linked and compiled before the first one, once for each provider. It sends pulses
     * in which both levels are the one that the pin has just been claimed at, so the wire sees no edge.
     */
    void rehearse() throws IOException {
        if (REHEARSED.contains(outputs[0].getClass())) {
            return;
        }
        boolean onEnablePin = outputs.length == 1;
        lowLevel = onEnablePin ? Output.LOW : Output.HIGH;
        highLevel = lowLevel;
        try {
            long start = System.nanoTime();
            for (int i = 0; i < REHEARSALS && System.nanoTime() - start < LONGEST_REHEARSAL_NANOS; i++) {
                pulse(0, 1);
            }
            REHEARSED.add(outputs[0].getClass());
        } finally {
            lowLevel = Output.LOW;
            highLevel = Output.HIGH;
        }
    }

    @Override
    protected void write(int pin, boolean high) throws IOException {
        outputs[pin].drive(high ? highLevel : lowLevel);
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
        for (Claim claim : claims) {
            try {
                claim.output().drive(Output.LOW);
            } catch (IOException failure) {
                first = first == null ? failure : first;
            } finally {
                claim.release().run();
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
