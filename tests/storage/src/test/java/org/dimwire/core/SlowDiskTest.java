package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.core.FaultyDisk.Operation;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.time.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A disk that hangs delays no light, and a disk that works is spared. */
@Timeout(60)
class SlowDiskTest {
    @TempDir
    Path folder;

    private static Light addLit(Boot boot, int pin) {
        boot.board.changes.add("d" + pin, TestBoard.settings(Part.CAT3614, "pin=" + pin, "startup=restore"));
        Light light = boot.light("d" + pin);
        light.set(Brightness.ON);
        return light;
    }

    @Test
    void lightsGoDarkWhileTheDiskHangsAndEachOffWarns() throws IOException {
        FaultyDisk disk = new FaultyDisk(folder);
        Workers workers = new Workers();
        CompletableFuture<Boolean> diskIsBack = new CompletableFuture<>();
        try (Boot boot = new Boot(disk.root(), workers)) {
            List<Light> lights = IntStream.rangeClosed(1, 40)
                    .mapToObj(pin -> addLit(boot, pin))
                    .toList();
            await().until(() -> Files.exists(folder.resolve("lights.state"))
                    && Files.readString(folder.resolve("lights.state")).contains("~d40/ 100%"));
            disk.fault = operation -> diskIsBack.join();

            assertThat(lights.get(0).set(Brightness.OFF).name()).isEqualTo("d1");
            assertThat(boot.board.registry.switchAllOff()).hasSize(40);
            assertThat(lights).allMatch(Light::mayComeBackOn);
            await().until(() -> IntStream.rangeClosed(1, 40).allMatch(pin -> boot.board.milliamps(pin, 0) == 0));
            await().untilAsserted(() -> assertThat(boot.board.log)
                    .filteredOn(line -> line.endsWith("may come back on after a restart"))
                    .hasSize(40));

            diskIsBack.complete(true);
            boot.board.registry.close();
            assertThat(folder.resolve("lights.state")).content().doesNotContain("/ 100%");
        } finally {
            diskIsBack.complete(true);
            workers.close();
        }
    }

    @Test
    void aLightThatBlinksIsStoredAtMostOnceASecondAsLitAndOnceAsOff() throws IOException {
        FaultyDisk disk = new FaultyDisk(folder);
        try (Boot boot = new Boot(disk.root(), new VirtualTime())) {
            Light light = addLit(boot, 1);
            AtomicInteger writes = new AtomicInteger();
            disk.fault = operation -> writes.addAndGet(operation == Operation.SYNC_FILE ? 1 : 0);
            long start = boot.board.time.now();
            for (int blink = 0; blink < 500; blink++) {
                light.set(Brightness.OFF);
                boot.board.time.pass(Duration.ofMillis(10));
                light.set(Brightness.ON);
                boot.board.time.pass(Duration.ofMillis(10));
            }
            long seconds = Duration.ofNanos(boot.board.time.now() - start).toSeconds() + 1;
            assertThat(writes.longValue()).isBetween(2L, 2 * seconds);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void aChaserOfTenLightsNeedsAtMostFiveSyncsASecond(int litAtOnce) throws IOException {
        FaultyDisk disk = new FaultyDisk(folder);
        try (Boot boot = new Boot(disk.root(), new VirtualTime())) {
            List<Light> lights = IntStream.rangeClosed(1, 10)
                    .mapToObj(pin -> addLit(boot, pin))
                    .toList();
            boot.board.registry.switchAllOff();
            // Each write syncs its file, and then the folder.
            AtomicInteger syncs = new AtomicInteger();
            disk.fault = operation -> syncs.addAndGet(operation == Operation.SYNC_FILE ? 2 : 0);

            for (int step = 0; step < 200; step++) {
                lights.get((step + litAtOnce) % 10).set(Brightness.ON);
                lights.get(step % 10).set(Brightness.OFF);
                assertThat(lights.get(step % 10).mayComeBackOn()).isFalse();
                boot.board.time.pass(Duration.ofMillis(100));
            }

            assertThat(syncs.get()).isBetween(20, 5 * 20);
        }
    }
}
