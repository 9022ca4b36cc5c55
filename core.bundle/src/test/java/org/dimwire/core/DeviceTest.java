package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.units.Current.milliamps;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.api.driver.Timing;
import org.dimwire.support.Arguments;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Version;

/** What only failing hardware shows. The tests module covers the rest, on the simulator in a real framework. */
@Timeout(30)
class DeviceTest {
    private static final Chip CHIP = Chip.oneWire(
            1, Timing.low(micros(1), micros(100)).shutdown(micros(200)), Steps.cycle(10, n -> milliamps(10 - n)));

    private final FakeTransport transport = new FakeTransport();
    private Platform platform;

    @BeforeEach
    void install(@TempDir Path data) {
        platform = Platform.create(data, Duration.ofMillis(20));
        installDriver(1);
        platform.transports().put(new Providers.Provider<>(2, "fake", transport, 0, "fake", Version.emptyVersion));
    }

    @AfterEach
    void stop() {
        platform.close();
    }

    private void installDriver(int id) {
        platform.drivers()
                .put(new Providers.Provider<LedDriver>(id, "TEN", settings -> CHIP, id, "ten", Version.emptyVersion));
    }

    private static Map<String, String> settings(int pin, String... more) {
        Map<String, String> settings = new HashMap<>(Map.of("chip", "ten", "transport", "fake", "pin", "" + pin));
        settings.putAll(Arguments.pairs(List.of(more), ""));
        return settings;
    }

    private Device device(String name, Map<String, String> settings) {
        Device device = new Device("org.dimwire.device~" + name, platform, lights -> {});
        device.configure(settings);
        device.settle();
        return device;
    }

    private Device lit(String name, int pin) {
        Device device = device(name, settings(pin));
        light(device).set(Brightness.parse("7mA"));
        transport.log.clear();
        return device;
    }

    private static Light light(Device device) {
        return device.lights().get(0);
    }

    @Test
    void aNewPinIsOpenedBeforeTheOldOneIsDrivenLowAndReleased() {
        lit("a", 1).offer(settings(2));
        assertThat(transport.log)
                .containsExactly("line 2 open", "line 1 low", "line 1 close", "line 2 enable", "line 2 pulse 3");
    }

    @Test
    void aNewPinThatWillNotOpenLeavesTheLightAlone() {
        Device device = lit("a", 1);
        transport.busy.add("line 2");
        assertThatThrownBy(() -> device.offer(settings(2))).hasMessage("a: line 2 will not open");
        assertThat(light(device).state().status()).isEqualTo(Status.READY);

        device.configure(settings(2));
        assertThat(light(device).state().reason()).isEqualTo("line 2 will not open (the last good settings stay)");
        assertThat(transport.log).isEmpty();
    }

    @Test
    void settingsThatFailedOnTheSameLineAreNotTriedAgainAtEachDriverSwap() {
        Device device = lit("a", 1);
        device.configure(settings(1, "fake.speed=silly"));
        device.settle();
        assertThat(light(device).state().current()).isEqualTo(milliamps(7));
        transport.log.clear();

        installDriver(3);
        device.reconcile();
        device.settle();
        assertThat(transport.log).isEmpty();
        assertThat(light(device).state().status()).isEqualTo(Status.MISCONFIGURED);
    }

    @Test
    void aSecondDeviceOnALineIsRefusedUntilTheFirstLeaves() {
        Device first = lit("a", 1);
        Light second = light(device("b", settings(1)));
        assertThat(second.state().reason()).isEqualTo("line 1 is taken by the device a");
        assertThat(transport.log).isEmpty();

        first.close();
        await().until(() -> second.state().status() == Status.READY);
    }

    @Test
    void lostLinesAreOpenedAgainAndTheLightRestored() {
        Light light = light(lit("a", 1));
        transport.busy.add("line 1");
        transport.lost.accept("unplugged");
        await().until(() -> light.state().status() == Status.FAULT);
        assertThat(light.state().lit()).isFalse();
        assertThatThrownBy(() -> light.set(Brightness.percent(20))).isInstanceOf(LightException.class);

        transport.busy.clear();
        await().until(() -> light.state().current().equals(milliamps(7)));
        assertThat(light.state().status()).isEqualTo(Status.READY);
    }

    @Test
    void aTransportThatThrowsMidTrainLeavesTheLineLowAndReleased() {
        Light light = light(lit("a", 1));
        transport.duringPulse = () -> {
            throw new IllegalStateException("broken");
        };
        assertThatThrownBy(() -> light.set(Brightness.percent(20)))
                .isInstanceOf(LightException.class)
                .hasMessageContaining("broken");
        assertThat(transport.log).startsWith("line 1 low", "line 1 close");
    }

    @Test
    void aDeviceStuckInATrainHoldsUpNoOther() throws Exception {
        Light stuck = light(lit("a", 1));
        Light other = light(lit("b", 2));
        CompletableFuture<Void> entered = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        transport.duringPulse = () -> {
            if (entered.complete(null)) {
                release.join();
            }
        };
        CompletableFuture<Light.Ending> stuckFade = stuck.fade(Brightness.percent(10), Duration.ZERO);
        entered.get();

        assertThat(other.fade(Brightness.percent(10), Duration.ofMillis(10)).get())
                .isEqualTo(Light.Ending.FINISHED);
        assertThat(other.set(Brightness.percent(50)).current()).isEqualTo(milliamps(5));
        assertThat(stuck.state().current()).isEqualTo(milliamps(7));
        release.complete(null);
        assertThat(stuckFade.get()).isEqualTo(Light.Ending.FINISHED);
    }

    @Test
    void setGivesUpOnADriverThatStaysAway() {
        Device device = lit("a", 1);
        platform.drivers().remove(1);
        device.reconcile();
        assertThatThrownBy(() -> light(device).set(Brightness.percent(20)))
                .isInstanceOf(LightException.class)
                .hasMessage("a: the driver 'TEN' is not installed or not started");
        assertThat(transport.log).isEmpty();
    }

    @Test
    void aKeyThatTheTransportAsksForIsValidAndItsMisspellingIsNot() {
        assertThat(light(device("a", settings(1, "fake.speed=9"))).state().status())
                .isEqualTo(Status.READY);
        assertThat(light(device("b", settings(2, "fake.sped=9"))).state().reason())
                .isEqualTo("unknown key 'fake.sped': did you mean fake.speed?");
    }
}
