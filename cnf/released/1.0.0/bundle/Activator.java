package com.example.released;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dimwire.api.Light;
import org.dimwire.api.LightInfo;
import org.dimwire.api.LightListener;
import org.dimwire.api.LightState;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.api.transport.TimedWires;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;

/**
 * A driver, two transports, a listener and a consumer, written for the API of 1.0.0. They note what they see in the
 * folder that the system property {@code notes} names.
 */
public final class Activator implements BundleActivator {
    private static final Path NOTES = Path.of(System.getProperty("notes"));

    @Override
    public void start(BundleContext context) {
        Duration micro = Timing.micros(1);
        Timing timing = new Timing(micro, micro, Timing.micros(100), micro, micro, Timing.micros(1500));
        LedDriver driver = settings -> Chip.oneWire(1, timing, Steps.cycle(10, n -> Current.milliamps(10 - n)));
        context.registerService(LedDriver.class, driver, new Hashtable<>(Map.of(LedDriver.CHIP_NAME, "TEN")));
        transport(context, "whole", chip -> new Whole());
        transport(context, "timed", Timed::new);
        context.registerService(LightListener.class, Activator::heard, null);
        new ServiceTracker<Light, Light>(context, Light.class, null) {
            @Override
            public void removedService(ServiceReference<Light> reference, Light light) {
                note("consumer", "letting go");
                while (Files.exists(NOTES.resolve("block"))) {
                    LockSupport.parkNanos(10_000_000);
                }
            }
        }.open();
    }

    @Override
    public void stop(BundleContext context) {
        while (Files.exists(NOTES.resolve("block"))) {
            note("consumer", "stopping");
            LockSupport.parkNanos(100_000_000);
        }
    }

    private static void heard(LightState state) {
        LightState copy = new LightState(
                state.name(), state.status(), state.reason(), state.current(), state.percent(), state.effect());
        LightInfo info = new LightInfo(
                state.name(), "", "", "", List.of(), state.current(), List.of(), Optional.empty(), 0, 0, List.of());
        if (copy.equals(state)) {
            note("heard", info.device() + " " + info.maximum());
        }
    }

    private static void transport(BundleContext context, String name, Function<Chip, Wires> wires) {
        Transport transport = device -> new Transport.Route() {
            @Override
            public List<String> lines() {
                return List.of(name);
            }

            @Override
            public Wires open(Consumer<String> lost) {
                return wires.apply(device.chip());
            }
        };
        context.registerService(Transport.class, transport, new Hashtable<>(Map.of(Transport.TRANSPORT_NAME, name)));
    }

    private static void note(String file, String line) {
        try {
            Files.writeString(NOTES.resolve(file), line + ",", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Its first train overruns. */
    private static final class Whole implements Wires {
        private int trains;

        @Override
        public void shutDown() {
            note("whole", "low");
        }

        @Override
        public void enable() {
            note("whole", "enable");
        }

        @Override
        public boolean pulse(int group, int count) {
            note("whole", count + " pulses");
            return trains++ > 0;
        }

        @Override
        public void close() {
            note("whole", "close");
        }
    }

    /** On a clock of its own, so that the host cannot stall it. */
    private static final class Timed extends TimedWires {
        private long clock;

        Timed(Chip chip) {
            super(chip);
        }

        @Override
        protected void write(int pin, boolean high) {
            note("timed", high ? "1" : "0");
        }

        @Override
        protected long after(long nanos) {
            return clock += nanos;
        }

        @Override
        public boolean pulse(int group, int count) throws IOException {
            note("timed", "train");
            return super.pulse(group, count);
        }

        @Override
        public void close() {
            note("timed", "close");
        }
    }
}
