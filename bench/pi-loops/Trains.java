import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.transport.Transport;
import org.dimwire.api.transport.Wires;
import org.dimwire.cat3614.Cat3614;
import org.dimwire.cat3648.Cat3648;
import org.dimwire.gpio.GpioTransport;

/**
 * Times 31-pulse trains in a new JVM: {@code Trains COUNT pi4j}, or {@code Trains COUNT gpiod|cdev CAT3614|CAT3648}
 * through the transport. Prints a line a train: nanoseconds, bytes allocated, classes loaded, and 1 for an overrun.
 */
public final class Trains {
    private static final int PULSES = 31;
    private static final int LINE = 17;

    /** Naming these here takes their first trip through the class loader, which is no part of a train, out of it. */
    static final Class<?>[] RESOLVED = {System.class, Wires.class, DigitalOutput.class};

    private interface Loop {
        boolean train() throws IOException;

        default void recover() throws IOException, InterruptedException {}
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        int count = Integer.parseInt(args[0]);
        if (args[1].equals("pi4j")) {
            plain(count);
        } else {
            product(count, args[1], args[2]);
        }
    }

    private static void plain(int count) throws IOException, InterruptedException {
        Context context = Pi4J.newContextBuilder()
                .add(GpioDDigitalOutputProvider.newInstance())
                .build();
        DigitalOutput output = context.dout().create(LINE);
        output.high();
        time(count, () -> {
            for (int pulse = 0; pulse < PULSES; pulse++) {
                output.low();
                output.high();
            }
            return true;
        });
        output.low();
        context.shutdown();
    }

    private static void product(int count, String provider, String part) throws IOException, InterruptedException {
        boolean gpiod = provider.equals("gpiod");
        Settings settings = Settings.of(Map.of("pin", LINE, "rset", "3.74k", "gpio.chip", gpiod ? "" : "gpiochip0"));
        Chip chip = (part.equals("CAT3614") ? new Cat3614() : new Cat3648()).describe(settings);
        Transport.Route route = new GpioTransport().route(new Transport.Device("bench", part, chip, settings));
        if (route.notes().toString().contains("gpiod") != gpiod) {
            throw new IllegalStateException("the wrong provider serves: " + route.notes());
        }
        try (Wires wires = route.open(cause -> {})) {
            Loop loop = new Loop() {
                @Override
                public boolean train() throws IOException {
                    return wires.pulse(0, PULSES);
                }

                @Override
                public void recover() throws IOException, InterruptedException {
                    wires.shutDown();
                    Thread.sleep(2);
                    wires.enable();
                }
            };
            loop.recover();
            time(count, loop);
        }
    }

    private static void time(int count, Loop loop) throws IOException, InterruptedException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        long[][] results = new long[count][];
        for (int train = 0; train < count; train++) {
            Thread.sleep(1);
            long loaded = classes.getTotalLoadedClassCount();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            boolean inTime = loop.train();
            long nanos = System.nanoTime() - start;
            allocated = threads.getCurrentThreadAllocatedBytes() - allocated;
            loaded = classes.getTotalLoadedClassCount() - loaded;
            results[train] = new long[] {nanos, allocated, loaded, inTime ? 0 : 1};
            if (!inTime) {
                loop.recover();
            }
        }
        for (long[] result : results) {
            System.out.println(result[0] + " " + result[1] + " " + result[2] + " " + result[3]);
        }
    }
}
