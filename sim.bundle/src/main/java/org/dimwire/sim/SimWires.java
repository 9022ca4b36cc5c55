package org.dimwire.sim;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.transport.TimedWires;
import org.dimwire.sim.chip.Limits;
import org.dimwire.sim.chip.Part;

/** The loop that drives real lines, with a simulated chip on the other end. */
final class SimWires extends TimedWires {
    private final SimChip chip;
    private final Part part;
    private final boolean realClock;
    private final Runnable closed;
    private boolean pulsing;
    private boolean open = true;

    private interface Operation {
        boolean run() throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }

    SimWires(Chip described, SimChip chip, boolean realClock, Runnable closed) {
        super(described);
        this.chip = chip;
        this.part = chip.part();
        this.realClock = realClock;
        this.closed = closed;
    }

    /** Leaves the chip as a killed process would: enabled, and pulsed so many times on every group. */
    void preset(int pulses) {
        Limits limits = part.limits();
        synchronized (chip) {
            chip.clock().hold();
            chip.drive(0, false);
            chip.clock().skip(limits.shutdown());
            raiseOthers();
            chip.drive(0, true);
            chip.clock().skip(limits.setup());
            for (Part.Group group : part.groups()) {
                for (int pulse = 0; pulse < pulses; pulse++) {
                    chip.drive(group.wire(), false);
                    chip.clock().skip(limits.minLow());
                    chip.drive(group.wire(), true);
                    chip.clock().skip(Math.max(limits.minHigh(), limits.minPeriod()));
                }
            }
            chip.clock().release();
        }
    }

    /** Puts the lines as a transport leaves them when it has claimed them. */
    void claim() throws IOException {
        perform(() -> {
            chip.drive(0, false);
            raiseOthers();
        });
    }

    @Override
    protected void write(int pin, boolean high) {
        if (pulsing && high) {
            stall(chip.nextStall());
        }
        chip.drive(pin, high);
    }

    @Override
    protected long after(long nanos) {
        if (realClock) {
            return super.after(nanos);
        }
        chip.clock().skip(nanos);
        return chip.clock().now();
    }

    @Override
    public void shutDown() throws IOException {
        perform(super::shutDown);
    }

    @Override
    public void enable() throws IOException {
        perform(super::enable);
    }

    @Override
    public boolean pulse(int group, int count) throws IOException {
        return operate(() -> {
            pulsing = true;
            return super.pulse(group, count);
        });
    }

    @Override
    public void duty(double duty) throws IOException {
        if (part.pwmWire() < 0 || !(duty > 0 && duty <= 1)) {
            throw new IOException("the simulated " + part.name() + " cannot take a PWM duty of " + duty);
        }
        perform(() -> chip.modulate(duty));
    }

    @Override
    public void close() throws IOException {
        if (open) {
            perform(() -> {
                for (int wire = 0; wire < part.wires().size(); wire++) {
                    chip.drive(wire, false);
                }
            });
            open = false;
            closed.run();
        }
    }

    private void raiseOthers() {
        for (int wire = 1; wire < part.wires().size(); wire++) {
            chip.drive(wire, true);
        }
        if (part.pwmWire() >= 0) {
            chip.modulate(1);
        }
    }

    private void stall(long nanos) {
        if (!realClock) {
            chip.clock().skip(nanos);
        } else if (nanos > 0) {
            long end = System.nanoTime() + nanos;
            for (long left = nanos; left > 0; left = end - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        }
    }

    private void perform(Step step) throws IOException {
        operate(() -> {
            step.run();
            return true;
        });
    }

    private boolean operate(Operation operation) throws IOException {
        if (!open) {
            throw new IOException("the simulated wires of " + chip.name() + " are closed");
        }
        synchronized (chip) {
            if (!realClock) {
                chip.clock().hold();
            }
            try {
                return operation.run();
            } finally {
                pulsing = false;
                chip.clock().release();
            }
        }
    }
}
