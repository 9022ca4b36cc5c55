package org.dimwire.core.device;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.dimwire.core.time.Job;
import org.dimwire.core.time.Scheduler;

/**
 * Checks all devices for hangs, four times a second while any device is busy. A device cannot do that for itself,
 * because the thread that would report its state is the thread that hangs.
 */
public final class HangScan {
    private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);

    private final Supplier<List<Device>> devices;
    private final Job job;

    /** {@code devices} gives every device that may have wires open, even if it has been removed. */
    public HangScan(Scheduler scheduler, Supplier<List<Device>> devices) {
        this.devices = devices;
        job = new Job(scheduler, this::check);
    }

    /** The names of the devices that should have been dark a second ago, and may still be lit. This never waits. */
    public List<String> overdue() {
        return devices.get().stream()
                .filter(device -> device.darkening().overdue())
                .map(device -> device.state().name())
                .toList();
    }

    /** Has every device that hangs report a fault now. */
    public void check() {
        for (Device device : devices.get()) {
            if (device.darkening().checkForHang()) {
                wake();
            }
        }
    }

    /** Notes that a device has become busy. */
    void wake() {
        job.runIn(INTERVAL);
    }
}
