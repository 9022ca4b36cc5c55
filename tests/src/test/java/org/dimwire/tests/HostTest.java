package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightListener;
import org.junit.jupiter.api.Test;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;

class HostTest extends InFramework {
    @Test
    void aListenerHearsThePresentStateAndEachChangeWhateverOtherListenersDo() {
        Light light = lit("CAT3614", "1mA");
        CompletableFuture<Void> release = new CompletableFuture<>();
        List<Double> late = new CopyOnWriteArrayList<>();
        List<Double> heard = new CopyOnWriteArrayList<>();
        register(
                LightListener.class,
                state -> {
                    release.join();
                    late.add(state.current().toMilliamps());
                },
                Map.of());
        register(
                LightListener.class,
                state -> {
                    heard.add(state.current().toMilliamps());
                    throw new IllegalStateException("a listener's own trouble");
                },
                Map.of());

        light.set(Brightness.parse("2mA"));
        light.set(Brightness.parse("3mA"));
        soon().untilAsserted(() -> assertThat(heard).containsExactly(1.0, 2.0, 3.0));

        for (int i = 0; i < 5000; i++) {
            light.set(Brightness.parse(4 + i % 2 + "mA"));
        }
        light.set(Brightness.parse("9mA"));
        release.complete(null);
        soon().until(() -> late.contains(9.0));
        assertThat(late).hasSizeLessThan(2000).endsWith(9.0);
    }

    @Test
    void aListenerHearsOfANewRequestThatLeavesTheLevelAsItIs() {
        Light light = lit("CAT3643 rset=3.3k", "100");
        List<Double> heard = new CopyOnWriteArrayList<>();
        register(LightListener.class, state -> heard.add(light.requestedPercent()), Map.of());
        soon().until(() -> heard.size() == 1);
        light.set(Brightness.parse("21.6mA"));
        soon().until(() -> heard.size() == 2);
        assertThat(heard).containsExactly(100.0, 90.0);
        assertAt(light, 24);
    }

    @Test
    void eventsAppearWhenEventAdminArrives() throws Exception {
        Light light = lit("CAT3614", "1mA");
        Bundles.start("org.apache.felix.eventadmin");
        List<Map<String, Object>> events = LateApis.events(this, "org/dimwire/light/CHANGED");
        // Event Admin drops events while it takes its own configuration, just after it starts.
        soon().until(() -> light.toggle().lit() && !events.isEmpty());
        light.set(Brightness.percent(100));
        soon().untilAsserted(() -> assertThat(events)
                .anySatisfy(event -> assertThat(event)
                        .containsAllEntriesOf(Map.of(
                                "light.name", light.name(), "status", "ready", "milliamps", 31.0, "percent", 100.0))));
    }

    @Test
    void aHealthCheckAppearsWhenItsApiArrives() throws Exception {
        Light light = lit("CAT3614", "1mA");
        Bundles.start("org.apache.felix.healthcheck.api");
        Light limited = add("CAT3649 max.current=3mA");
        simulator().stall(limited.name(), 1, Duration.ofMillis(5));
        limited.set(Brightness.ON);
        assertThat(LateApis.health())
                .startsWith("OK")
                .containsPattern("passages above max.current: 2, the longest 5.0\\d* ms on " + limited.name());
        Bundles.named("org.dimwire.cat3614").stop();
        assertThat(LateApis.health())
                .startsWith("TEMPORARILY_UNAVAILABLE")
                .contains(light.name() + ": the driver 'CAT3614'");
    }

    @Test
    void aRefusedConfigurationIsInTheHostsLogOnce() throws Exception {
        // Equinox has a Log Service of its own.
        if (CONTEXT.getServiceReference(LogReaderService.class) == null) {
            Bundles.start("org.apache.felix.log");
        }
        List<String> logged = new CopyOnWriteArrayList<>();
        LogListener listener = entry -> logged.add(entry.getLoggerName() + " " + entry.getMessage());
        service(LogReaderService.class).addLogListener(listener);
        store("first", settings("CAT3648 rest=3k"));
        Bundles.update("org.dimwire.cat3648");
        store("second", settings("CAT3648"));
        soon().until(() -> logged.stream().anyMatch(line -> line.contains("second: ")));
        service(LogReaderService.class).removeLogListener(listener);
        assertThat(logged).containsOnlyOnce("org.dimwire.core first: unknown key 'rest': did you mean rset?");
    }
}
