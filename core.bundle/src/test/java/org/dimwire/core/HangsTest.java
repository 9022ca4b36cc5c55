package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.Pattern;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.device.Darkening;
import org.dimwire.core.device.DeviceSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Core says when a device hangs, and when darkness is overdue. In a hang, virtual time passes inside the transport. */
class HangsTest extends OnBoard {
    private static final String OVERDUE =
            "a: it should be dark but may still be lit, because its transport does not answer";

    private final CompletableFuture<Boolean> hangOver = new CompletableFuture<>();

    /** Runs the action the first time only. Core would swallow its failures, so they go to {@link #hangOver}. */
    private Runnable hang(Runnable during) {
        AtomicBoolean first = new AtomicBoolean(true);
        return () -> {
            try {
                if (first.getAndSet(false)) {
                    during.run();
                    hangOver.complete(true);
                }
            } catch (AssertionError failure) {
                hangOver.completeExceptionally(failure);
            }
        };
    }

    private List<String> overdue() {
        return board.registry.overdueDarkness();
    }

    private void assertRecoveredAndDark(Light light) {
        board.time.await(hangOver, Duration.ofMinutes(1).toNanos());
        pass(1000);
        assertThat(hangOver.getNow(false)).isTrue();
        assertThat(overdue()).isEmpty();
        assertThat(light.state().status()).isEqualTo(Status.READY);
        assertAt(light, 1, 0);
        assertThat(board.time.idle()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"off", "0", "0mA", "toggle", "step", "fade", "resume", "all"})
    void aShutdownThatHangsIsOverdueAfterASecondHoweverTheLightWasSwitchedOff(String how) {
        Light light = lit("a", 1);
        line(1).inShutDown = hang(() -> {
            pass(900);
            assertThat(overdue()).isEmpty();
            assertThat(light.state().status()).isEqualTo(Status.READY);
            pass(2000);
            assertThat(overdue()).containsExactly("a");
            assertThat(light.state().status()).isEqualTo(Status.FAULT);
            assertThat(board.log)
                    .containsExactlyInAnyOrder(
                            OVERDUE, "a: its transport does not answer, so the LEDs may be at any level");
        });
        switch (how) {
            case "toggle" -> light.toggle();
            case "step" -> light.step(-100);
            case "fade" -> light.fade(Brightness.OFF, Duration.ofMillis(500));
            case "resume" -> light.switchOff(mA(3));
            case "all" -> board.registry.switchAllOff();
            default -> light.set(Brightness.parse(how));
        }
        assertRecoveredAndDark(light);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fade", "pattern"})
    void anOffIsOverdueWhenATrainOfAnEffectHangs(String effect) {
        Light light = lit("a", 1);
        List<LightState> heard = new ArrayList<>();
        board.listeners.add(1, heard::add);
        line(1).inTrain = hang(() -> {
            pass(5000);
            assertThat(heard).last().extracting(LightState::status).isEqualTo(Status.FAULT);
            assertThat(light.state().current().toMilliamps()).isEqualTo(7);
            assertThat(overdue()).as("nobody has asked for darkness yet").isEmpty();
            long asked = board.time.now();
            assertThat(light.set(Brightness.OFF).status()).isEqualTo(Status.FAULT);
            assertThat(Duration.ofNanos(board.time.now() - asked)).isEqualTo(Duration.ofSeconds(1));
            assertThat(overdue()).containsExactly("a");
            pass(0);
            assertThat(board.log).contains(OVERDUE);
        });
        if (effect.equals("fade")) {
            light.fade(mA(1), Duration.ofMillis(100));
        } else {
            light.play(new Pattern("dim", List.of(new Pattern.Step(mA(2), Duration.ofSeconds(1))), Pattern.FOREVER));
        }
        assertRecoveredAndDark(light);
        assertThat(heard).last().extracting(LightState::status).isEqualTo(Status.READY);
    }

    @Test
    void aFadeToOffThatHangsHalfWayIsOverdueOnlyAfterItsEnd() {
        Light light = lit("a", 1);
        long end = board.time.now() + Duration.ofSeconds(7).toNanos();
        line(1).inTrain = hang(() -> {
            board.time.pass(Duration.ofNanos(end - board.time.now()).plusMillis(900));
            assertThat(overdue()).isEmpty();
            pass(200);
            assertThat(overdue()).containsExactly("a");
        });
        light.fade(Brightness.OFF, Duration.ofSeconds(7));
        pass(7000);
        assertRecoveredAndDark(light);
    }

    @Test
    void aChipThatHangsWhileItIsSwitchedOnIsNotReportedDark() {
        Light light = store("a", Part.CAT3649, "max.current=5mA");
        line(1).inTrain = hang(() -> {
            assertThat(light.set(Brightness.OFF).lit()).isTrue();
            assertThat(board.milliamps(1, 0)).isEqualTo(25);
            assertThat(light.state().status()).isEqualTo(Status.FAULT);
            assertThat(light.state().percent()).isEqualTo(100);
            assertThat(overdue()).containsExactly("a");
        });
        light.fade(Brightness.ON, Duration.ZERO);
        assertRecoveredAndDark(light);
    }

    @Test
    void aDeviceThatHangsWhileItIsKnownToBeDarkHasAFaultButIsNotOverdue() {
        Light light = lit("a", 1);
        line(1).inClose = hang(() -> {
            pass(5000);
            assertThat(light.state().status()).isEqualTo(Status.FAULT);
            assertThat(light.state().reason()).isEqualTo("its transport does not answer");
            assertThat(overdue()).isEmpty();
        });
        board.registry.stop();
        assertThat(hangOver.getNow(false)).isTrue();
        assertThat(board.log).isEmpty();
    }

    @Test
    void aStopThatHangsIsOverdue() {
        lit("a", 1);
        line(1).inShutDown = hang(() -> {
            pass(1500);
            assertThat(overdue()).containsExactly("a");
            assertThat(board.log).containsExactly(OVERDUE);
        });
        board.registry.stop();
        assertThat(hangOver.getNow(false)).isTrue();
        assertThat(overdue()).isEmpty();
    }

    @Test
    void theFaultOfRemarksThatHangEndsWithTheHang() {
        Light light = store("a", Part.CAT3614);
        pass(1000);
        Runnable hang = hang(() -> {
            pass(1500);
            assertThat(light.state().status()).isEqualTo(Status.FAULT);
            assertThat(light.state().lit()).isFalse();
        });
        line(1).remarks = () -> {
            hang.run();
            return List.of();
        };
        light.info();
        assertRecoveredAndDark(light);
    }

    @Test
    void nothingIsOverdueWhileAllIsWell() {
        Light main = store("a", Part.CAT3616, "startup=9mA");
        Light sub = board.lights("a").get(1);
        List<Runnable> day = List.of(
                () -> main.set(Brightness.OFF),
                () -> main.play(Pattern.builtIn().get(0)),
                () -> main.toggle(),
                () -> main.fade(Brightness.OFF, Duration.ofSeconds(1)),
                () -> sub.fade(Brightness.OFF, Duration.ofSeconds(4)),
                () -> sub.set(mA(5)),
                () -> board.stopDriver(Part.CAT3616),
                () -> sub.fade(Brightness.OFF, Duration.ofSeconds(1)),
                () -> board.changes.remove("a"));
        for (Runnable step : day) {
            step.run();
            for (int i = 0; i < 30; i++) {
                pass(100);
                assertThat(overdue()).isEmpty();
            }
        }
        assertThat(board.log).isEmpty();
    }

    @Test
    void aWaitForDarknessSaysWhetherTheOffHasReachedTheWires() {
        Light light = lit("a", 1);
        Darkening darkening = board.entry("a").device().darkening();
        long second = Duration.ofSeconds(1).toNanos();
        line(1).inShutDown = hang(() -> assertThat(darkening.awaitDark(second)).isFalse());
        light.set(Brightness.OFF);
        assertRecoveredAndDark(light);
        assertThat(darkening.awaitDark(second)).isTrue();
    }

    @Test
    void aWaitForADeviceToFollowItsLeavingTransportSaysWhetherTheWiresAreClosed() {
        lit("a", 1);
        DeviceSetup setup = board.entry("a").setup;
        assertThat(setup.awaitCatalogFollowed()).isTrue();
        line(1).inShutDown = hang(() -> assertThat(setup.awaitCatalogFollowed()).isFalse());
        board.stopTransport();
        assertThat(hangOver.getNow(false)).isTrue();
        assertThat(line(1).open).isFalse();
        assertThat(setup.awaitCatalogFollowed()).isTrue();
    }

    @Test
    void aWaitForTheSetupSaysWhetherWiresAreStillOpening() {
        lit("a", 1);
        DeviceSetup setup = board.entry("a").setup;
        long second = Duration.ofSeconds(1).toNanos();
        line(2).inOpen = hang(() -> {
            assertThat(setup.awaitIdle(second)).isFalse();
            assertThat(setup.awaitCatalogFollowed()).isFalse();
        });
        store("a", Part.CAT3614, "pin=2");
        assertThat(hangOver.getNow(false)).isTrue();
        assertThat(setup.awaitIdle(second)).isTrue();
    }
}
