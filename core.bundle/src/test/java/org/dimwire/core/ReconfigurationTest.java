package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Voltage.volts;

import java.util.List;
import java.util.Map;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.driver.Steps;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.config.Keys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules 3 and 4: what serves, and what touches the wire. */
class ReconfigurationTest extends OnBoard {
    private static final LedDriver CAT3614 = TestBoard.DRIVERS.get(Part.CAT3614);

    @Test
    void aNewPinThatWillNotOpenLeavesTheLightAloneUntilItDoes() {
        Light light = lit("a", 1);
        long edges = board.chip(1).edges;
        line(2).unplug();
        assertThatThrownBy(() -> board.configure("a", "pin=2")).hasMessage("a: line 2 will not open");
        assertThat(light.state().status()).isEqualTo(Status.READY);

        store("a", Part.CAT3614, "pin=2");
        pass(3000);
        assertThat(light.state().reason()).isEqualTo("line 2 will not open (the last good settings stay)");
        assertThat(board.chip(1).edges).isEqualTo(edges);

        line(2).mend();
        pass(1100);
        assertAt(light, 2, 7);
        assertThat(line(1).open).isFalse();
    }

    @Test
    void settingsThatFailedOnTheSameLineCostOneBlink() {
        Light light = lit("a", 1);
        store("a", Part.CAT3614, "rec.fussy=yes");
        assertAt(light, 1, 7);
        long edges = board.chip(1).edges;

        board.stopDriver(Part.CAT3614);
        board.startDriver(Part.CAT3614);
        pass(3000);
        assertThat(board.chip(1).edges).isEqualTo(edges);
        assertThat(light.state().status()).isEqualTo(Status.MISCONFIGURED);
    }

    @Test
    void aTypoAndATransportUpdateInEitherOrderLeaveTheLastGoodSettings() {
        Light light = lit("a", 1);
        store("a", Part.CAT3614, "curv=linear");
        board.stopTransport();
        store("a", Part.CAT3614, "crve=linear");
        board.startTransport();
        assertAt(light, 1, 7);
        assertThat(light.state().reason())
                .isEqualTo("unknown key 'crve': did you mean curve? (the last good settings stay)");
    }

    @Test
    void aSecondDeviceOnALineIsRefusedUntilTheFirstLeavesEvenIfTheTransportRestarts() {
        Light first = lit("b", 1);
        Light second = store("a", Part.CAT3614);
        board.stopTransport();
        board.startTransport();
        assertAt(first, 1, 7);
        assertThat(second.state().reason()).isEqualTo("line 1 is taken by the device b");

        board.registry.remove(TestBoard.pid("b"));
        pass(10);
        assertThat(second.state().status()).isEqualTo(Status.READY);
    }

    @Test
    void threeDevicesPassTheirPinsRoundAndKeepTheirLevels() {
        List<String> names = List.of("a", "b", "c");
        List<Light> lights = List.of(lit("a", 1), lit("b", 2), lit("c", 3));
        for (int i = 0; i < 3; i++) {
            lights.get(i).set(Brightness.parse(i + 1 + "mA"));
        }
        for (int i = 0; i < 3; i++) {
            store(names.get(i), Part.CAT3614, "pin=" + ((i + 1) % 3 + 1));
        }
        for (int i = 0; i < 3; i++) {
            assertAt(lights.get(i), (i + 1) % 3 + 1, i + 1);
            assertThat(lights.get(i).state().status()).isEqualTo(Status.READY);
        }
    }

    @Test
    void aDeviceThatMadeWayGoesBackWhenTheOtherCancelsTheSwap() {
        Light a = lit("a", 1);
        Light b = lit("b", 2);
        store("a", Part.CAT3614, "pin=2");
        // The second change comes before the first device has had its turn.
        line(2).inClose = () -> board.deliver("a", TestBoard.settings(Part.CAT3614));
        store("b", Part.CAT3614, "pin=1");
        assertThat(b.state().reason()).isEqualTo("line 1 is taken by the device a (the last good settings stay)");
        assertAt(a, 1, 7);
        assertAt(b, 2, 7);
    }

    @Test
    void aDeviceThatCannotFinishAMoveDoesNotHoldUpTheOther() {
        lit("a", 1);
        lit("b", 2);
        store("a", Part.CAT3614, "pin=2", "name=b");
        Light stuck = store("b", Part.CAT3614, "pin=1", "name=a", "rec.fussy=yes");
        assertAt(board.lights("a").get(0), 2, 7);
        assertThat(stuck.name() + ": " + stuck.state().reason()).isEqualTo("a: line 1 will not open");

        assertAt(store("b", Part.CAT3614, "pin=1", "name=a"), 1, 7);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSwapOntoABrokenLineMovesTheOtherDeviceOnceAndEndsWhenTheLineIsMended(int broken) {
        int sound = 3 - broken;
        List<Light> byOldPin = List.of(lit("a", 1), lit("b", 2));
        line(broken).unplug();
        store("a", Part.CAT3614, "pin=2");
        store("b", Part.CAT3614, "pin=1");
        assertAt(byOldPin.get(broken - 1), sound, 7);
        long edges = board.chip(sound).edges;
        pass(5000);
        assertThat(board.chip(sound).edges).isEqualTo(edges);

        line(broken).mend();
        pass(1100);
        assertAt(byOldPin.get(sound - 1), broken, 7);
    }

    @Test
    void aSwapInWhichNeitherLineOpensStaysDarkInsteadOfBlinkingUntilItIsUndone() {
        Light a = lit("a", 1);
        Light b = lit("b", 2);
        store("a", Part.CAT3614, "pin=2", "rec.fussy=yes");
        store("b", Part.CAT3614, "pin=1", "rec.fussy=yes");
        board.transport.opened.clear();
        pass(5000);
        assertThat(board.transport.opened).isEmpty();
        assertThat(a.state().reason()).isEqualTo("line 2 will not open");
        assertThat(b.state().reason()).isEqualTo("line 1 will not open");

        store("b", Part.CAT3614, "pin=2");
        assertAt(a, 1, 7);
        assertAt(b, 2, 7);
    }

    @Test
    void aChainOfMovesInWhichNoNewLineOpensMakesNoLightBlink() {
        Light a = lit("a", 1);
        lit("b", 2);
        line(3).unplug();
        store("a", Part.CAT3614, "pin=2", "rec.fussy=yes");
        store("b", Part.CAT3614, "pin=3");
        pass(1100);
        board.transport.opened.clear();
        pass(5000);
        assertThat(board.transport.opened).isEmpty();
        assertAt(a, 1, 7);
    }

    @Test
    void aDeviceSeesNoEdgeWhenItSwapsNamesWithADeviceWhoseLineWillNotOpen() {
        lit("a", 1);
        lit("b", 2);
        long edges = board.chip(2).edges;
        store("a", Part.CAT3614, "name=b", "rec.fussy=yes");
        store("b", Part.CAT3614, "pin=2", "name=a");
        pass(5000);
        assertThat(board.chip(2).edges).isEqualTo(edges);
        assertThat(board.lights("b").get(0).name()).isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource({"max.current=10mA, 25, 12", "rset=6k, 12.5, 31"})
    void settingsThatArriveWhileTheLineIsUnpluggedApplyOnceItIsBack(String change, double fullScale, int step) {
        Light light = store("a", Part.CAT3648, "startup=on");
        line(1).unplug();
        pass(1500);
        store("a", Part.CAT3648, "startup=on", change);
        line(1).mend();
        // Something wakes the device when the old settings failed over a second ago, and the new ones more recently.
        pass(600);
        board.entry("a").setup.catalogChanged();
        pass(2000);
        assertThat(light.state().status()).isEqualTo(Status.READY);
        assertThat(light.state().current().toMilliamps()).isCloseTo(fullScale * step / 31, within(0.005));
    }

    @Test
    void aLowerLimitAppliesIfTheLineComesBackBetweenTheTryOfTheNewSettingsAndThatOfTheOld() {
        Light light = lit("a", 1);
        line(1).unplug();
        line(1).inOpen = () -> line(1).inOpen = line(1)::mend;
        store("a", Part.CAT3614, "max.current=5mA");
        pass(2000);
        assertAt(light, 1, 5);
        assertThat(light.state().status()).isEqualTo(Status.READY);
    }

    @Test
    void twoDevicesSwapTheirNamesWithNoEdge() {
        lit("a", 1);
        lit("b", 2).set(Brightness.parse("2mA"));
        long edges = board.chip(1).edges + board.chip(2).edges;
        store("a", Part.CAT3614, "name=b");
        store("b", Part.CAT3614, "pin=2", "name=a");
        assertThat(board.services)
                .map(light -> light.name() + " " + light.state().current())
                .containsExactlyInAnyOrder("b 7.00 mA", "a 2.00 mA");
        assertThat(board.chip(1).edges + board.chip(2).edges).isEqualTo(edges);
    }

    @Test
    void lostLinesAreOpenedAgainAndTheLightRestored() {
        Light light = lit("a", 1);
        line(1).unplug();
        assertThatThrownBy(() -> light.set(Brightness.percent(20))).hasMessage("a: it is unplugged");
        pass(3000);
        assertThat(light.state().status()).isEqualTo(Status.FAULT);

        line(1).mend();
        pass(1100);
        assertAt(light, 1, 7);
        pass(60_000);
        assertThat(board.time.idle()).isTrue();
    }

    @Test
    void whileTheDriverIsAwayALowerLimitAppliesAndTheLightOutlivesItsTransport() {
        Light light = store("a", Part.CAT3648, "startup=on");
        board.stopDriver(Part.CAT3648);
        store("a", Part.CAT3648, "max.current=5mA");
        assertAt(light, 1, 25.0 * 6 / 31);
        board.stopTransport();
        board.startTransport();
        assertAt(light, 1, 25.0 * 6 / 31);
        assertThat(light.state().reason()).startsWith("the driver 'CAT3648' is not installed");
    }

    @Test
    void aNewResistorWaitsForTheDriverBecauseTheDescriptionDependsOnIt() {
        Light light = store("a", Part.CAT3648, "startup=on");
        board.stopDriver(Part.CAT3648);
        store("a", Part.CAT3648, "rset=6k");
        assertThat(light.state().status()).isEqualTo(Status.WAITING);
        assertThat(light.info().maximum()).isEqualTo(milliamps(25));
        store("a", Part.CAT3648, "max.current=99mA");
        assertThat(light.state().reason())
                .contains("is not installed", "; and in its new settings, max.current: 99.00 mA");
        assertAt(light, 1, 25);
    }

    @Test
    void theOnlyDriverRefusingEverySettingLeavesTheLightHeldOnItsLastGoodSettings() {
        Light light = lit("a", 1);
        board.install("CAT3614", 2, settings -> {
            throw new IllegalArgumentException("no");
        });
        board.stopDriver(Part.CAT3614);
        store("a", Part.CAT3614, "pin=2");
        assertThat(light.state().reason()).isEqualTo("no");
        board.stopTransport();
        board.startTransport();
        assertAt(light, 1, 7);
    }

    @Test
    void aDeviceThatHasWorkedKeepsItsSettingsWhileNeitherTheOldNorTheNewLineOpens() {
        Light light = lit("a", 1);
        line(1).unplug();
        line(2).unplug();
        store("a", Part.CAT3614, "pin=2", "name=b");
        assertThat(light.state().reason())
                .isEqualTo("line 1 will not open; and in its new settings, line 2 will not open");
        line(1).mend();
        pass(1100);
        assertAt(light, 1, 7);
    }

    @Test
    void setGivesUpOnADriverThatStaysAway() {
        Light light = lit("a", 1);
        board.stopDriver(Part.CAT3614);
        assertThatThrownBy(() -> light.set(Brightness.percent(20)))
                .hasMessageStartingWith("a: the driver 'CAT3614' is not installed or not started");
        assertAt(light, 1, 7);
    }

    @Test
    void aDriverThatChangesOnlyWhatIsShownMakesNoEdge() {
        Light light = store("a", Part.CAT3649, "startup=25mA");
        long edges = board.chip(1).edges;
        board.install("CAT3649", 2, settings -> {
            Chip chip = TestBoard.DRIVERS.get(Part.CAT3649).describe(settings);
            Steps steps = chip.groups().get(0).steps();
            return Chip.oneWire(
                            5,
                            chip.timing().earliestShutdown(chip.timing().shutdown()),
                            new Steps(
                                    steps.currents(),
                                    true,
                                    steps.currents().stream()
                                            .map(step -> step.times(0.8))
                                            .toList()))
                    .rated(volts(3), volts(5), milliamps(26));
        });
        assertThat(light.info().driver()).isEqualTo("driver 2.0.0");
        assertThat(light.info().typical()).contains(milliamps(20));
        assertThat(board.chip(1).edges).isEqualTo(edges);
    }

    @Test
    void aDriverWithOtherStepsIsCountedAfresh() {
        Light light = lit("a", 1);
        board.install("CAT3614", 2, settings -> {
            Chip chip = CAT3614.describe(settings);
            return Chip.oneWire(4, chip.timing(), Steps.cycle(32, n -> milliamps((32 - n) % 32 / 2.0)))
                    .countsOn(chip.countsOn());
        });
        assertThat(light.state().current()).isEqualTo(milliamps(7));
        assertThat(board.milliamps(1, 0)).isEqualTo(14);
        assertThat(board.chip(1).enables).isEqualTo(2);
    }

    @Test
    void aLineThatWillNotOpenIsReportedRatherThanANewerDriverThatRefuses() {
        board.install("CAT3614", 2, settings -> {
            throw new IllegalArgumentException("no");
        });
        line(1).unplug();
        assertThat(store("a", Part.CAT3614).state().reason()).isEqualTo("line 1 will not open");
    }

    @Test
    void aNewerDriverThatRefusesIsPassedOverWithAWarning() {
        Light light = lit("a", 1);
        board.install("CAT3614", 2, settings -> {
            throw new IllegalArgumentException("no");
        });
        assertThat(light.set(Brightness.parse("3mA")).status()).isEqualTo(Status.READY);
        assertThat(light.info().driver()).isEqualTo("driver 1.0.0");
        assertThat(light.info().notes()).contains("the driver driver 2.0.0 is passed over: no");
        assertThat(board.log).containsExactly("a: the driver driver 2.0.0 is passed over: no");
    }

    @Test
    void aDriverWithAShorterNameDoesNotStandInDuringAnUpdate() {
        board.install("CAT", 1, CAT3614);
        Light light = store("a", Part.CAT3614, "chip=CAT3614HV2-T2", "startup=7mA");
        board.stopDriver(Part.CAT3614);
        assertThat(light.state().reason()).startsWith("the driver 'CAT3614' is not installed");
        assertAt(light, 1, 7);
    }

    @ParameterizedTest
    @CsvSource({"KTD253EHD-TR,KTD253", "ktd253b-tr,KTD253B", "KTD253,KTD253", "KTD2530,KTD2530", "AW9364DNR,AW9364DNR"})
    void anOrderingCodeFindsTheLongestInstalledName(String code, String part) {
        List.of("KTD253", "KTD253B", "KTD25").forEach(name -> board.install(name, 1, CAT3614));
        Light light = store("a", Part.CAT3614, "chip=" + code, "transport=absent");
        assertThat(light.info().chip()).isEqualTo(part);
    }

    @ParameterizedTest
    @CsvSource({"backlight,,backlight", "backlight,keypad,keypad", "My light,,org.dimwire.device-17"})
    void kurasNameIsTheDefaultWhereItIsOne(String kura, String name, String expected) {
        Map<String, String> settings = TestBoard.settings(Part.CAT3614, "name=" + (name == null ? "" : name));
        settings.put("kura.service.pid", kura);
        settings.put("webconsole.configurationFactory.nameHint", "{name}");
        board.registry.configure("org.dimwire.device-17", Keys.clean(settings));
        pass(10);
        assertThat(board.services).singleElement().satisfies(light -> {
            assertThat(light.name()).isEqualTo(expected);
            assertThat(light.state().status()).isEqualTo(Status.READY);
        });
    }

    @Test
    void aKeyThatTheTransportAsksForIsValidAndItsMisspellingIsNot() {
        assertThat(store("a", Part.CAT3614, "rec.fussy=no").state().status()).isEqualTo(Status.READY);
        assertThat(store("b", Part.CAT3614, "pin=2", "rec.fusy=no").state().reason())
                .isEqualTo("unknown key 'rec.fusy': did you mean rec.fussy?");
    }

    @Test
    void aChangeThatTheWiresDoNotDependOnNeedsNoAnswerFromTheTransport() {
        Light light = lit("a", 1);
        board.transport.inRoute = () -> {
            throw new IllegalStateException("the hardware cannot be listed just now");
        };
        board.configure("a", "max.current=5mA");
        assertAt(light, 1, 5);
        assertThatThrownBy(() -> board.configure("a", "pin=2")).hasMessageContaining("cannot be listed");
    }
}
