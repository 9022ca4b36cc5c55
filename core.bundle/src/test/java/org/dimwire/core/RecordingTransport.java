package org.dimwire.core;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dimwire.api.transport.TimedWires;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Transport.Route;
import org.dimwire.api.transport.Wires;
import org.dimwire.core.device.Device;

/** The real pulse loop on virtual time, with a {@link ModelChip} on each line, and faults on demand. */
final class RecordingTransport implements Transport {
    /** One value of {@code pin}, and what is wrong with it. */
    final class Line {
        final VirtualTime time = sharedTime == null ? new VirtualTime() : sharedTime;
        volatile ModelChip chip;
        volatile boolean open;
        volatile boolean unplugged;

        /** Runs before each falling edge of a train. */
        volatile Runnable inTrain = () -> {};

        /** These run at the start of the operations that they are named for. */
        volatile Runnable inOpen = () -> {};

        volatile Runnable inShutDown = () -> {};
        volatile Runnable inClose = () -> {};
        volatile Supplier<List<String>> remarks = List::of;

        /** Added to every low of a train. */
        volatile long slowness;

        /** A stall between each enable and what follows it. */
        volatile long afterEnable;

        /** The host stalls for so long before the write of this number, where 1 is the next. */
        private int stallIn;

        private long stall;
        private volatile Consumer<String> lost;

        void stall(int write, long nanos) {
            stallIn = write;
            stall = nanos;
        }

        void unplug() {
            unplugged = true;
            if (open) {
                lost.accept("it is unplugged");
            }
        }

        void mend() {
            unplugged = false;
            inTrain = () -> {};
            slowness = 0;
            stallIn = 0;
        }
    }

    final Map<Integer, Line> lines = new ConcurrentHashMap<>();
    final List<String> misuse = new CopyOnWriteArrayList<>();

    /** Each opening, as a device's name and its pin. */
    final List<String> opened = new CopyOnWriteArrayList<>();

    /** Runs whenever core asks for a route. */
    volatile Runnable inRoute = () -> {};

    private final VirtualTime sharedTime;

    /** With no shared time, as under real threads, each line has a clock of its own that the host's load cannot stall. */
    RecordingTransport(VirtualTime sharedTime) {
        this.sharedTime = sharedTime;
    }

    Line line(int pin) {
        return lines.computeIfAbsent(pin, fresh -> new Line());
    }

    @Override
    public Route route(Device device) {
        inRoute.run();
        int pin = device.settings().integer("pin", 0, 9999);
        // Asking whether the key is there makes rec.fussy=no a change of the wiring.
        boolean fussy = device.settings().has("rec.fussy") && device.settings().flag("rec.fussy");
        return new Route() {
            @Override
            public List<String> lines() {
                return List.of("line " + pin);
            }

            @Override
            public List<String> notes() {
                return pin == 9 ? List.of("line 9 is long") : List.of();
            }

            @Override
            public List<String> warnings() {
                return pin == 9 ? List.of("line 9 floats at boot") : List.of();
            }

            @Override
            public Wires open(Consumer<String> lost) throws IOException {
                Line line = line(pin);
                line.inOpen.run();
                if (line.open) {
                    misuse.add("line " + pin + " was opened twice");
                }
                if (line.unplugged || fussy) {
                    throw new IOException("line " + pin + " will not open");
                }
                line.lost = lost;
                opened.add(device.name() + " " + pin);
                return new Recorder(device, line);
            }
        };
    }

    private final class Recorder extends TimedWires {
        private final Line line;
        private final VirtualTime time;
        private final int pins;
        private boolean pulsing;
        private boolean closed;

        Recorder(Device device, Line line) {
            super(device.chip());
            this.line = line;
            time = line.time;
            pins = device.chip().pins().size();
            ModelChip.Part part = ModelChip.Part.valueOf(device.chipName());
            if (line.chip == null || line.chip.part != part) {
                line.chip = new ModelChip(part, time.now());
            }
            line.open = true;
            line.chip.duty(time.now(), 1);
            for (int pin = 1; pin < pins; pin++) {
                line.chip.drive(time.now(), pin, true);
            }
        }

        @Override
        protected void write(int pin, boolean high) throws IOException {
            if (closed) {
                misuse.add("closed wires were written to");
            }
            if (pulsing) {
                if (!high) {
                    line.inTrain.run();
                }
                time.pause((high ? line.slowness : 0) + (line.stallIn > 0 && --line.stallIn == 0 ? line.stall : 0));
            }
            // No write is as quick as the chips' shortest low, and so two never coincide.
            time.pause(400);
            line.chip.drive(time.now(), pin, high);
        }

        @Override
        protected long after(long nanos) {
            time.pause(nanos);
            return time.now();
        }

        @Override
        public void shutDown() throws IOException {
            line.inShutDown.run();
            super.shutDown();
            time.pause(sharedTime == null ? line.chip.part.shutdown : 0);
        }

        @Override
        public List<String> remarks() {
            return line.remarks.get();
        }

        @Override
        public void enable() throws IOException {
            super.enable();
            time.pause(line.afterEnable);
        }

        @Override
        public boolean pulse(int group, int count) throws IOException {
            pulsing = true;
            try {
                return super.pulse(group, count);
            } finally {
                pulsing = false;
            }
        }

        @Override
        public void duty(double duty) {
            line.chip.duty(time.now(), duty);
        }

        @Override
        public void close() throws IOException {
            line.inClose.run();
            for (int pin = 0; pin < pins; pin++) {
                write(pin, false);
            }
            closed = true;
            line.open = false;
        }
    }
}
