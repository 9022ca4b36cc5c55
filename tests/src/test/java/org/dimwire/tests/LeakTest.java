package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.wiring.BundleWiring;

@EnabledOnOs(OS.LINUX)
class LeakTest extends InFramework {
    /** Workers come and go with the load, and end on their own. */
    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.getName().equals("dimwire-worker"))
                .count();
    }

    private static int openFiles() {
        return new File("/proc/self/fd").list().length;
    }

    private static WeakReference<ClassLoader> update(String name) throws Exception {
        WeakReference<ClassLoader> old = new WeakReference<>(
                Bundles.named(name).adapt(BundleWiring.class).getClassLoader());
        Bundles.update(name);
        Bundles.refresh(Bundles.named(name));
        return old;
    }

    private static long heapAfter(Light light, int sets) {
        Random random = new Random(sets);
        for (int i = 0; i < sets; i++) {
            light.set(Brightness.percent(1 + random.nextInt(100)));
        }
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    @Test
    void aMillionSetsKeepNothing() {
        Light light = add("CAT3643 rset=3.3k startup=restore");
        register(LightListener.class, state -> {}, Map.of());
        long warm = heapAfter(light, 100_000);
        // The smallest object is 16 bytes, so keeping anything at all for each set would show four times over.
        assertThat(heapAfter(light, 1_000_000) - warm).isLessThan(4_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat3614", "cat3616", "cat3643", "cat3648", "cat3649", "sim", "gpio", "serial", "core"})
    void fiftyUpdatesMidFadeLeaveNoThreadFileOrClassLoader(String bundle) throws Exception {
        String name = "org.dimwire." + bundle;
        String chip = bundle.startsWith("cat") ? bundle : "CAT3614";
        // The real transports are made to look for hardware, which is not there.
        store(freshName(), settings("CAT3614 transport=gpio pin=1 gpio.chip=/nonexistent/gpiochip0"));
        store(freshName(), settings("CAT3614 transport=serial port=/nonexistent/tty"));
        add(chip + " rset=3k").fade(Brightness.ON, Duration.ofMinutes(1));
        update(name);
        long threads = threads();
        int files = openFiles();

        List<WeakReference<ClassLoader>> old = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            old.add(update(name));
        }
        soon().pollInterval(Duration.ofMillis(50)).untilAsserted(() -> {
            System.gc();
            assertThat(old.stream().filter(loader -> loader.get() != null).count())
                    .as("old class loaders")
                    .isZero();
            assertThat(threads()).as("threads").isLessThanOrEqualTo(threads);
            assertThat(openFiles()).as("open files").isLessThanOrEqualTo(files);
        });
    }
}
