package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.osgi.framework.BundleContext;

class StopWatcherTest {
    /** A host that exits without stopping its framework. */
    public static void main(String[] arguments) {
        BundleContext context = (BundleContext) Proxy.newProxyInstance(
                BundleContext.class.getClassLoader(),
                new Class<?>[] {BundleContext.class},
                (proxy, method, values) -> null);
        new StopWatcher(context, () -> System.out.print("stopped"));
    }

    @Test
    @Timeout(60)
    void itActsWhenTheProcessEndsWithItsFrameworkRunning() throws Exception {
        Process host = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        StopWatcherTest.class.getName())
                .start();
        assertThat(host.getInputStream()).hasContent("stopped");
    }
}
