package org.dimwire.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Devices;
import org.dimwire.support.Quantity;
import org.dimwire.support.Table;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The time of a set, by name, among 100 devices and among 1,000. */
@Component(
        service = Scaling.class,
        property = {"osgi.command.scope=bench", "osgi.command.function=sets"})
public final class Scaling {
    private static final int MEASURED = 100;
    private static final int BATCHES = 21;
    private static final int BATCH = 20_000;

    private final Devices devices;

    @Activate
    public Scaling(@Reference Devices devices) {
        this.devices = devices;
    }

    /** The same hundred lights are set both times, so that only the number of their neighbours differs. */
    public String sets() {
        add(0, MEASURED);
        microsPerSet();
        double few = microsPerSet();
        add(MEASURED, 10 * MEASURED);
        double many = microsPerSet();
        return new Table()
                .row("DEVICES", "µS A SET", "RATIO")
                .row(MEASURED, Quantity.fixed(few, 2), "1.00")
                .row(10 * MEASURED, Quantity.fixed(many, 2), Quantity.fixed(many / few, 2))
                .toString();
    }

    private void add(int from, int to) {
        IntStream.range(from, to)
                .forEach(i -> Board.add(devices, "set" + i, "CAT3648", "ideal").set(Brightness.ON));
    }

    private double microsPerSet() {
        Random random = new Random(1);
        List<Double> batches = new ArrayList<>();
        for (int batch = 0; batch < BATCHES; batch++) {
            long start = System.nanoTime();
            for (int i = 0; i < BATCH; i++) {
                devices.lights("set" + i % MEASURED).get(0).set(Brightness.percent(1 + random.nextInt(100)));
            }
            batches.add((System.nanoTime() - start) / 1e3 / BATCH);
        }
        return Board.median(batches);
    }
}
