package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.core.ModelChip.Part;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An off is on the disk when it returns. The module {@code tests/storage} makes every operation of the disk fail. */
class StoredOffsTest extends OnBoard {
    private Light light;

    @BeforeEach
    void lightAndStore() {
        light = store("a", Part.CAT3614, "startup=restore");
        pass(2000);
        light.set(mA(20));
        pass(0);
        light.set(mA(21));
        // The second level is written at the end of this wait, so the next ordinary write is a whole second away.
        pass(1000);
    }

    /** The current after a kill at this moment, and a start. */
    private double afterAKill() {
        TestBoard next = new TestBoard(data, Duration.ZERO);
        next.store("a", TestBoard.settings(Part.CAT3614, "startup=restore"));
        return next.milliamps(1, 0);
    }

    private void blockNewFiles() throws IOException {
        Files.createDirectory(data.resolve("lights.state.new"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "toggle", "step", "fade", "slow fade", "all", "remove"})
    void aLightIsDarkAfterAKillThatFollowsItsOff(String how) {
        assertThat(afterAKill()).isEqualTo(21);
        switch (how) {
            case "set" -> light.set(Brightness.OFF);
            case "toggle" -> light.toggle();
            case "step" -> light.step(-100);
            case "fade" -> light.fade(Brightness.OFF, Duration.ZERO);
            case "slow fade" -> light.fade(Brightness.OFF, Duration.ofMinutes(1));
            case "all" -> board.registry.switchAllOff();
            default -> board.changes.remove("a");
        }
        assertThat(afterAKill()).isZero();
        assertThat(light.mayComeBackOn()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "100", "12.345mA", "0.001", "12.5mA"})
    void withNoRoomForANewFileTheOldFileIsChangedInPlace(String brightness) throws IOException {
        light.set(Brightness.parse(brightness));
        store("küche", Part.CAT3614, "startup=restore", "pin=2").set(mA(9));
        pass(1000);
        blockNewFiles();
        light.set(Brightness.OFF);

        TestBoard next = new TestBoard(data, Duration.ZERO);
        board.stored.forEach(next.registry::configure);
        next.registry.finishStart();
        assertThat(List.of(next.milliamps(1, 0), next.milliamps(2, 0))).containsExactly(0.0, 9.0);
        assertThat(next.lights("a").get(0).resumesAt()).isEqualTo(Brightness.parse(brightness));
        assertThat(board.log).noneMatch(line -> line.contains("may come back"));
    }

    @Test
    void anOffThatCannotBeStoredSucceedsAndWarnsOnce() throws IOException {
        blockNewFiles();
        Files.writeString(data.resolve("lights.state"), "dimwire-state 2\norg.dimwire.device~a/ on 21mA\nend\n");
        for (int i = 0; i < 3; i++) {
            light.set(Brightness.ON);
            assertThat(light.set(Brightness.OFF).status()).isEqualTo(LightState.Status.READY);
            assertThat(light.mayComeBackOn()).isTrue();
        }
        pass(0);
        assertAt(light, 1, 0);
        assertThat(board.log)
                .containsOnlyOnce(
                        "a: it is off, but the disk has not stored that, so the light may come back on after a restart");
    }

    @Test
    void switchingOffWithALevelToResumeAtStoresBoth() {
        assertThat(light.switchOff(mA(4)).lit()).isFalse();
        assertAt(light, 1, 0);
        assertThat(data.resolve("lights.state")).content().contains("~a/ off 4mA");
        light.set(Brightness.ON);
        assertAt(light, 1, 4);
        light.switchOff(mA(90));
        light.switchOff(Brightness.OFF);
        assertThat(light.resumesAt()).isEqualTo(mA(31));
        light.set(Brightness.ON);
        assertAt(light, 1, 31);
    }

    @Test
    void theLevelToResumeAtFollowsALowerLimit() {
        light.set(Brightness.OFF);
        board.configure("a", "max.current=5mA");

        assertThat(light.resumesAt()).isEqualTo(mA(5));
    }

    @Test
    void anOffsWriteLeavesANewLitLevelForItsOwnSecond() {
        Light other = store("b", Part.CAT3614, "startup=restore", "pin=2");
        other.set(mA(9));

        light.set(Brightness.OFF);

        assertThat(data.resolve("lights.state")).content().contains("~a/ off").doesNotContain("9mA");
        pass(1500);
        assertThat(data.resolve("lights.state")).content().contains("~b/ 9mA");
    }

    @Test
    void anOffWhileCoreStopsIsStoredAndAnOffAfterThatIsAFault() {
        Light other = store("b", Part.CAT3614, "startup=restore", "pin=2");
        other.set(mA(9));
        board.registry.stop();
        assertThat(light.set(Brightness.OFF).status()).isEqualTo(LightState.Status.WAITING);
        DeviceRegistry closed = board.registry;
        board.restart();

        assertThat(other.set(Brightness.OFF).status()).isEqualTo(LightState.Status.FAULT);
        assertThat(other.mayComeBackOn()).isTrue();
        assertThat(closed.switchAllOff())
                .hasSize(2)
                .allMatch(state -> state.reason().contains("has not recorded the off"));
        pass(2000);
        assertThat(List.of(board.milliamps(1, 0), board.milliamps(2, 0))).containsExactly(0.0, 9.0);
        assertThat(data.resolve("lights.state")).content().contains("~b/ 9mA");
    }

    @Test
    void allOffReachesTheDevicesThatHaveNotBeenDeliveredYet() {
        store("b", Part.CAT3614, "startup=5mA", "pin=2");

        board.restart(() -> {
            assertThat(board.registry.switchAllOff()).isEmpty();
            assertThat(afterAKill()).isZero();
        });

        assertThat(List.of(board.milliamps(1, 0), board.milliamps(2, 0))).containsExactly(0.0, 0.0);
        assertThat(board.lights("a").get(0).resumesAt()).isEqualTo(mA(21));
    }

    @Test
    void aDeviceThatWasOnlyExpectedStartsAsUsual() {
        board.restart();

        assertThat(board.milliamps(1, 0)).isEqualTo(21);
    }
}
