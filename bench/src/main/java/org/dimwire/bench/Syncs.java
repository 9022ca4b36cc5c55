package org.dimwire.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.api.Light;
import org.dimwire.support.Quantity;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Counts how often the disk is synced while ten lights with {@code startup = restore} play a chaser. Java's flight
 * recorder does the counting.
 */
@Component(
        service = Syncs.class,
        property = {"osgi.command.scope=bench", "osgi.command.function=syncs"})
public final class Syncs {
    private static final int LIGHTS = 10;
    private static final int STEPS = 300;
    private static final long STEP_NANOS = 100_000_000;

    private final Devices devices;

    @Activate
    public Syncs(@Reference Devices devices) {
        this.devices = devices;
    }

    public String syncs() throws IOException, InterruptedException {
        List<Light> lights = new ArrayList<>();
        for (int i = 0; i < LIGHTS; i++) {
            lights.add(Board.add(devices, "chaser" + i, "CAT3614", "ideal"));
            devices.configure("chaser" + i, Map.of("startup", "restore"));
        }
        Path events = Files.createTempFile("dimwire", ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            long start = System.nanoTime();
            for (int step = 0; step < STEPS; step++) {
                lights.get((step + 1) % LIGHTS).set(Brightness.ON);
                lights.get(step % LIGHTS).set(Brightness.OFF);
                TimeUnit.NANOSECONDS.sleep(start + (step + 1) * STEP_NANOS - System.nanoTime());
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            recording.stop();
            recording.dump(events);
            int syncs = RecordingFile.readAllEvents(events).size();
            return STEPS + " steps needed " + syncs + " syncs, or " + Quantity.fixed(syncs / seconds, 2) + " a second";
        } finally {
            Files.delete(events);
        }
    }
}
