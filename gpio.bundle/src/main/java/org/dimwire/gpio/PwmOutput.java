package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.dimwire.api.units.Frequency;
import org.dimwire.support.Pause;

/**
 * A running PWM channel. The kernel checks its whole state at each write and refuses a period of zero or a duty above
 * the period; many drivers refuse a new polarity while running. That fixes the order of the writes here.
 */
final class PwmOutput {
    /** udev gives the files of a new channel to their group a moment after they appear. */
    private static final Duration UDEV_PATIENCE = Duration.ofSeconds(1);

    private static final Duration UDEV_POLL = Duration.ofMillis(10);

    private final Sysfs sysfs;
    private final PwmChannel channel;
    private final long period;
    private boolean exported;

    private PwmOutput(Sysfs sysfs, PwmChannel channel, Frequency frequency) {
        this.sysfs = sysfs;
        this.channel = channel;
        period = frequency.period().toNanos();
    }

    /** Starts the channel at full duty. One that is already exported, as after a crash, is taken over. */
    static PwmOutput open(Sysfs sysfs, PwmChannel channel, Frequency frequency) throws IOException {
        PwmOutput output = new PwmOutput(sysfs, channel, frequency);
        if (!sysfs.exists(channel.folder())) {
            output.write(channel.chip() + "/export", channel.number(), "a kernel driver may hold the channel");
            output.exported = true;
        }
        try {
            output.start();
        } catch (IOException failure) {
            try {
                output.unexport();
            } catch (IOException also) {
                failure.addSuppressed(also);
            }
            throw failure;
        }
        return output;
    }

    /** Hardware finishes the period that it is in, and a train that follows counts on the new duty being in effect. */
    void duty(double duty) throws IOException {
        set("duty_cycle", Math.round(duty * period));
        Pause.nanos(period);
    }

    /** A disabled channel may freeze at either level, so it first runs for a whole period at no duty. */
    void close() throws IOException {
        try {
            set("duty_cycle", 0);
            Pause.nanos(2 * period);
            set("enable", 0);
        } finally {
            unexport();
        }
    }

    private void start() throws IOException {
        if (!get("duty_cycle").equals("0")) {
            set("duty_cycle", 0);
        }
        write(attribute("period"), period, "choose a pwm.frequency that this hardware can make");
        if (sysfs.exists(attribute("polarity")) && !get("polarity").equals("normal")) {
            set("enable", 0);
            write(attribute("polarity"), "normal", "choose a channel that is not inverted");
        }
        set("duty_cycle", period);
        write(attribute("enable"), 1, "choose a pwm.frequency that this hardware can make");
    }

    private void unexport() throws IOException {
        if (exported) {
            exported = false;
            write(channel.chip() + "/unexport", channel.number(), "another program may have unexported the channel");
        }
    }

    private String attribute(String name) {
        return channel.folder() + "/" + name;
    }

    private String get(String name) throws IOException {
        try {
            return sysfs.read(attribute(name));
        } catch (IOException failure) {
            throw new IOException("cannot read /sys/class/pwm/" + attribute(name) + "; check its permissions", failure);
        }
    }

    private void set(String name, long value) throws IOException {
        write(attribute(name), value, "check that no other program uses the channel");
    }

    private void write(String name, Object value, String remedy) throws IOException {
        long deadline = System.nanoTime() + UDEV_PATIENCE.toNanos();
        while (true) {
            try {
                sysfs.write(name, value.toString());
                return;
            } catch (AccessDeniedException denied) {
                if (!exported || System.nanoTime() - deadline > 0) {
                    throw new IOException(
                            "no permission to write /sys/class/pwm/" + name
                                    + "; add a udev rule that gives it to this user's group (usually gpio)",
                            denied);
                }
                LockSupport.parkNanos(UDEV_POLL.toNanos());
            } catch (IOException failure) {
                throw new IOException(
                        "cannot write " + value + " to /sys/class/pwm/" + name + " (" + failure.getMessage() + "); "
                                + remedy,
                        failure);
            }
        }
    }
}
