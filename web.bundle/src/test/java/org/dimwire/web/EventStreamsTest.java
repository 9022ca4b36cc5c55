package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class EventStreamsTest {
    private final Map<String, Integer> milliamps = new ConcurrentHashMap<>();
    private final Lights lights = new Lights();
    private final EventStreams streams = new EventStreams(lights, this::details);
    private final ExecutorService server = Executors.newCachedThreadPool();
    private volatile String driver = "1.0";

    @AfterEach
    void stop() {
        server.shutdownNow();
    }

    @Test
    void aClientIsToldEveryStateAndThenOnlyWhatChanges() {
        add("a");
        Light b = add("b");
        StringWriter out = new StringWriter();
        serve(out, "A", "unknown");
        awaitText(out, "event: details\ndata: {\"name\":\"a\",\"driver\":\"1.0\",\"milliamps\":0}\n\n");
        assertThat(out.toString())
                .startsWith("event: lights\ndata: [{\"name\":\"a\",")
                .contains("{\"name\":\"b\",");

        set("a", 5);
        awaitText(out, "event: light\ndata: {\"name\":\"a\",\"state\":\"ON\"");
        awaitText(out, "event: details\ndata: {\"name\":\"a\",\"milliamps\":5}\n\n");
        driver = "1.1";
        awaitText(out, "event: details\ndata: {\"name\":\"a\",\"driver\":\"1.1\"}\n\n");
        lights.remove(b);
        awaitText(out, "event: gone\ndata: {\"name\":\"b\"}\n\n");
        assertThat(out.toString()).containsOnlyOnce("event: light\n");
    }

    @Test
    void aClientThatStopsReadingHoldsUpNobodyAndSkipsToTheLatestState() {
        add("a");
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        CompletableFuture<Void> reading = new CompletableFuture<>();
        StringWriter slow = new StringWriter() {
            @Override
            public void flush() {
                stuck.complete(null);
                reading.join();
            }
        };
        StringWriter quick = new StringWriter();
        serve(slow, "a");
        serve(quick);
        stuck.join();
        for (int level = 1; level <= 10_000; level++) {
            set("a", level);
        }
        awaitText(quick, "\"milliamps\":10000.0");
        reading.complete(null);
        awaitText(slow, "\"milliamps\":10000.0");
        assertThat(slow.toString()).containsOnlyOnce("event: light\n");
    }

    @Test
    void aStreamBeyondTheLimitIsRefusedAndMakesOneThatHasLeftGiveUpItsPlace() throws IOException {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        Writer leaving = new Writer() {
            @Override
            public void write(char[] text, int from, int length) {}

            @Override
            public void flush() throws IOException {
                if (!begun.complete(null)) {
                    throw new IOException("the client has left");
                }
            }

            @Override
            public void close() {}
        };
        for (int i = 1; i < EventStreams.MOST; i++) {
            streams.open(List.of(), false);
        }
        Future<?> left = serve(leaving);
        begun.join();
        assertThatThrownBy(() -> streams.open(List.of(), false))
                .isInstanceOfSatisfying(
                        HttpError.class, error -> assertThat(error.status()).isEqualTo(503));
        assertThatThrownBy(left::get).hasCauseInstanceOf(IOException.class);
        assertThat(streams.count()).isEqualTo(EventStreams.MOST - 1);
    }

    @Test
    void tooManyDetailsAreRefused() {
        assertThatThrownBy(() -> streams.open(Collections.nCopies(25, "a"), false))
                .hasMessageContaining("at most 24");
        assertThat(streams.count()).isZero();
    }

    @Test
    void closingEndsOpenStreamsAndLateOnes() throws Exception {
        Future<?> open = serve(new StringWriter());
        streams.close();
        open.get(30, TimeUnit.SECONDS);
        serve(new StringWriter()).get(30, TimeUnit.SECONDS);
        assertThat(streams.count()).isZero();
    }

    @Test
    void aLightThatLeavesAfterItsSuccessorCameDoesNotTakeTheName() {
        Light old = add("a");
        Light successor = add("a");
        lights.remove(old);
        assertThat(lights.find("a")).containsSame(successor);
    }

    private Future<?> serve(Writer out, String... watched) {
        EventStreams.Stream stream = streams.open(List.of(watched), false);
        return server.submit(() -> {
            try (stream) {
                stream.writeTo(out);
            }
            return null;
        });
    }

    private static void awaitText(StringWriter out, String text) {
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> assertThat(out.toString()).contains(text));
    }

    private Light add(String name) {
        milliamps.put(name, 0);
        Light light = (Light) Proxy.newProxyInstance(
                Light.class.getClassLoader(),
                new Class<?>[] {Light.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "name" -> name;
                    case "state" ->
                        new LightState(
                                name, LightState.Status.READY, "", Current.milliamps(milliamps.get(name)), 50, "");
                    case "requestedPercent" -> 50.0;
                    case "equals" -> self == arguments[0];
                    default -> throw new UnsupportedOperationException(method.getName());
                });
        lights.add(light);
        return light;
    }

    private void set(String name, int level) {
        milliamps.put(name, level);
        lights.signalChange();
    }

    private Map<String, Object> details(Light light) {
        Map<String, Object> details = new LinkedHashMap<>(Map.of("name", light.name()));
        details.put("driver", driver);
        details.put("milliamps", milliamps.get(light.name()));
        return details;
    }
}
