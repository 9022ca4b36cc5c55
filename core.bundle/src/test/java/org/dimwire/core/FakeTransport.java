package org.dimwire.core;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;

/** Wires that write down what is done to them, and fail on demand. */
final class FakeTransport implements Transport {
    final List<String> log = new CopyOnWriteArrayList<>();
    final Set<String> busy = ConcurrentHashMap.newKeySet();
    volatile Consumer<String> lost;
    volatile Runnable duringPulse = () -> {};

    @Override
    public Route route(Device device) {
        List<String> lines = List.of("line " + device.settings().integer("pin", 0, 99));
        device.settings().find("fake.speed");
        return new Route() {
            @Override
            public List<String> lines() {
                return lines;
            }

            @Override
            public Wires open(Consumer<String> onLoss) throws IOException {
                if (busy.contains(lines.get(0))
                        || device.settings().find("fake.speed").equals(Optional.of("silly"))) {
                    throw new IOException(lines.get(0) + " will not open");
                }
                lost = onLoss;
                return new Recorder(lines.get(0));
            }
        };
    }

    private final class Recorder implements Wires {
        private final String line;

        Recorder(String line) {
            this.line = line;
            log.add(line + " open");
        }

        @Override
        public void shutDown() {
            log.add(line + " low");
        }

        @Override
        public void enable() {
            log.add(line + " enable");
        }

        @Override
        public boolean pulse(int group, int count) {
            duringPulse.run();
            return log.add(line + " pulse " + count);
        }

        @Override
        public void close() {
            log.add(line + " close");
        }
    }
}
