package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dimwire.api.driver.Timing.micros;
import static org.dimwire.api.sim.Power.Mode.OFF;
import static org.dimwire.api.sim.Power.Mode.X1;
import static org.dimwire.api.sim.Power.Mode.X1_33;
import static org.dimwire.api.sim.Power.Mode.X1_5;
import static org.dimwire.api.sim.Power.Mode.X2;
import static org.dimwire.api.units.Current.milliamps;
import static org.dimwire.api.units.Voltage.volts;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dimwire.api.sim.Conditions;
import org.dimwire.api.sim.Fault;
import org.dimwire.api.sim.Fault.Kind;
import org.dimwire.api.sim.Power;
import org.dimwire.api.sim.Power.Limit;
import org.dimwire.api.sim.Power.Mode;
import org.dimwire.api.sim.Probe;
import org.dimwire.api.transport.Wires;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The electrical models against figures that are worked out from the datasheets. */
class PowerTest {
    private static final String CAT3643 = "CAT3643 rset=3.96k";
    private static final String CAT3648 = "CAT3648 rset=3.75k";

    private final Rig rig = new Rig();

    @ParameterizedTest
    @CsvSource({
        // The output is ratio × supply − R_OUT × 80 mA, and the input ratio × 80 mA + I_Q.
        "3.6, X1,    3.536, 81.0",
        "3.0, X1_33, 3.6,   108.367",
        "2.7, X1_5,  3.65,  122.2",
        "2.5, X2,    4.2,   162.4",
    })
    void eachModeHasItsOutputResistanceAndQuiescentCurrent(double supply, Mode mode, double output, double input)
            throws IOException {
        rig.lit("a", CAT3648, 0);

        Power power = at(supply);

        assertThat(power.mode()).isEqualTo(mode);
        assertThat(power.output().toVolts()).isCloseTo(output, within(1e-6));
        assertThat(power.input().toMilliamps()).isCloseTo(input, within(1e-3));
        assertThat(power.channels()).hasSize(4).containsOnly(milliamps(20));
        assertThat(power.efficiency()).isCloseTo(3.3 * 80 / (supply * input), within(1e-5));
    }

    @Test
    void theCat3616DrawsMoreWithItsLedsOn() throws IOException {
        Wires wires = rig.lit("a", "CAT3616", 0);
        assertThat(power().input()).isEqualTo(milliamps(0.5));

        wires.pulse(0, 22);
        assertThat(power().input()).isEqualTo(milliamps(6 * 10 + 2.2));
    }

    @ParameterizedTest
    @CsvSource({CAT3643 + ", 3.478, 0.4", CAT3648 + ", 3.494, 0.4", "CAT3649, 3.52, 0.3"})
    void thePumpLeaves1xAtItsThresholdAndReturnsAfterTheHysteresis(String chip, double leaves, double hysteresis)
            throws IOException {
        rig.lit("a", chip, 0);

        assertThat(at(leaves + 0.001).mode()).isEqualTo(X1);
        assertThat(at(leaves - 0.001).mode()).isEqualTo(X1_33);
        assertThat(at(leaves + hysteresis - 0.001).mode()).isEqualTo(X1_33);
        assertThat(at(leaves + hysteresis + 0.001).mode()).isEqualTo(X1);
    }

    @Test
    void thePumpChangesDownOnlyTo1x() throws IOException {
        rig.lit("a", CAT3648, 0);
        at(2.5);

        assertThat(at(3.3).mode()).isEqualTo(X2);
    }

    @Test
    void theCat3614StaysIn1point5xUntilAShutdown() throws IOException {
        Wires wires = rig.lit("a", "CAT3614", 12);
        assertThat(at(3.2).mode()).isEqualTo(X1_5);
        assertThat(at(5).mode()).isEqualTo(X1_5);

        wires.shutDown();
        rig.pass(micros(1500));
        assertThat(power().mode()).isEqualTo(OFF);
        assertThat(power().input()).isEqualTo(milliamps(0.001));
        wires.enable();
        wires.pulse(0, 12);
        assertThat(power().mode()).isEqualTo(X1);
    }

    @ParameterizedTest
    @ValueSource(strings = {CAT3643, CAT3648, "CAT3649"})
    void aForwardVoltageLowerByAFifthOfAVoltKeeps1xThatMuchLonger(String chip) throws IOException {
        rig.lit("a", chip, 0);

        assertThat(leaves1xAt(3.5) - leaves1xAt(3.3)).isEqualTo(200);
    }

    /** The supply is too low for full scale in 1x, and high enough for the level that is then set. */
    @ParameterizedTest
    @CsvSource({
        CAT3643 + ", 0, 5,  500",
        CAT3648 + ", 0, 28, 120",
        "CAT3614,    1, 28, 400",
    })
    void aShortPassThroughFullScaleDoesNotChangeTheMode(String chip, int toFull, int toLow, int delay)
            throws IOException {
        for (int dwell : new int[] {delay - 30, delay}) {
            Wires wires = rig.lit("a", chip, toFull);
            wires.shutDown();
            rig.pass(Duration.ofMillis(2));
            at(3.47);
            wires.enable();
            assertThat(toFull == 0 || wires.pulse(0, toFull)).isTrue();
            rig.pass(micros(dwell));
            wires.pulse(0, toLow);

            assertThat(power().mode() == X1).isEqualTo(dwell < delay);
            wires.close();
        }
    }

    @Test
    void theCurrentDropsOutWhenNoModeIsEnough() throws IOException {
        rig.lit("a", CAT3648, 0);

        Power power = at(2);

        assertThat(power.limits()).containsExactly(Limit.DROPOUT);
        assertThat(power.channels().get(0).toMilliamps()).isCloseTo(20 * (4 - 3.3) / (0.13 + 0.8), within(1e-3));
    }

    @Test
    void theInputCurrentIsLimited() throws IOException {
        rig.lit("a", "CAT3648 rset=1k", 0);

        assertThat(at(4.2).input()).isEqualTo(milliamps(250));
        assertThat(power().limits()).containsExactly(Limit.INPUT_CURRENT);
    }

    @Test
    void thePwmFilterRampsWithItsTimeConstant() throws IOException {
        Wires wires = rig.open("a", "CAT3649 pwm=any");
        rig.sim.set("a", Conditions.TYPICAL.pwmNanofarads(47));
        wires.enable();
        assertThat(led()).isLessThan(0.1);

        rig.pass(Duration.ofMillis(15));
        assertThat(led()).isCloseTo(25 * (1 - Math.exp(-15 / 7.05)), within(0.01));

        rig.pass(Duration.ofSeconds(1));
        wires.duty(0.2);
        rig.pass(micros(7050));
        assertThat(led()).isCloseTo(5 + 20 / Math.E, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "CAT3614,    2.0, 0",
        "CAT3616,    2.0, 0",
        CAT3643 + ", 1.8, 20",
        CAT3648 + ", 1.8, 20",
        "CAT3649,    2.0, 25"
    })
    void theLockoutLosesTheCount(String chip, double lockout, double justEnabled) throws IOException {
        rig.lit("a", chip, 3);
        double lit = rig.milliamps("a");
        at(lockout);
        assertThat(rig.milliamps("a")).isEqualTo(lit);

        assertThat(at(lockout - 0.01).limits()).containsExactly(Limit.UNDERVOLTAGE_LOCKOUT);
        assertThat(rig.sim.probe("a").state()).isEqualTo(Probe.State.SHUT_DOWN);

        assertThat(at(3.6).limits()).isEmpty();
        assertThat(led()).isEqualTo(justEnabled);
    }

    @ParameterizedTest
    @CsvSource({"CAT3614, 165", "CAT3616, 165", CAT3643 + ", 150", CAT3648 + ", 150", "CAT3649, 150"})
    void aThermalShutdownEndsTwentyDegreesLowerAndKeepsTheCount(String chip, double trip) throws IOException {
        rig.lit("a", chip, 3);
        double lit = led();

        assertThat(Stream.of(trip, trip + 1, trip - 19, trip - 20, trip - 1).map(celsius -> {
                    rig.sim.set("a", Conditions.TYPICAL.celsius(celsius));
                    return led();
                }))
                .containsExactly(lit, 0.0, 0.0, lit, lit);
    }

    @ParameterizedTest
    @CsvSource({
        "CAT3614,    OUTPUT_SHORT, SHORT_CIRCUIT,        60.5",
        CAT3643 + ", OUTPUT_SHORT, SHORT_CIRCUIT,        51",
        CAT3648 + ", OUTPUT_SHORT, SHORT_CIRCUIT,        51",
        "CAT3649,    OUTPUT_SHORT, SHORT_CIRCUIT,        51.4",
        CAT3648 + ", OVERVOLTAGE,  OVERVOLTAGE,          1",
        CAT3648 + ", THERMAL,      THERMAL_SHUTDOWN,     1",
        CAT3643 + ", UNDERVOLTAGE, UNDERVOLTAGE_LOCKOUT, 0.001",
    })
    void aFaultTripsItsProtectionUntilItIsCleared(String chip, Kind kind, Limit limit, double input)
            throws IOException {
        rig.lit("a", chip, 6);
        Power before = power();

        rig.sim.inject("a", new Fault(kind));
        assertThat(power().limits()).containsExactly(limit);
        assertThat(power().channels()).containsOnly(Current.ZERO);
        assertThat(power().input()).isEqualTo(milliamps(input));

        rig.sim.clear("a", new Fault(kind));
        assertThat(power()).isEqualTo(before);
    }

    @Test
    void anOutputAboveSixVoltsMakesThePumpChooseItsModeAgain() throws IOException {
        rig.lit("a", CAT3648, 0);
        at(2.5);

        assertThat(at(3.39).mode()).isEqualTo(X2);
        assertThat(at(3.41).mode()).isEqualTo(X1_33);
    }

    @Test
    void anOpenLedDrivesTheCat3614ToItsOutputLimit() throws IOException {
        rig.lit("a", "CAT3614", 12);
        rig.sim.inject("a", new Fault(Kind.OPEN_LED, 2));

        Power power = at(4.2);

        assertThat(power.mode()).isEqualTo(X1_5);
        assertThat(power.output()).isEqualTo(volts(5.5));
        assertThat(power.channels()).containsExactly(milliamps(20), Current.ZERO, milliamps(20), milliamps(20));
    }

    @ParameterizedTest
    @ValueSource(strings = {CAT3643, CAT3648})
    void openLedsAreIgnoredAndWithAllOpenTheOutputIsTheSupply(String chip) throws IOException {
        rig.lit("a", chip, 0);
        rig.sim.inject("a", new Fault(Kind.OPEN_LED, 1));
        assertThat(power().mode()).isEqualTo(X1);
        assertThat(at(3).mode()).isEqualTo(X1_33);

        for (int channel = 2; channel <= power().channels().size(); channel++) {
            rig.sim.inject("a", new Fault(Kind.OPEN_LED, channel));
        }
        assertThat(power().mode()).isEqualTo(X1);
        assertThat(power().output()).isEqualTo(volts(3));
    }

    @Test
    void theCat3649LocksAnOpenLedOutOnlyAboveFourAndAHalfVolts() throws IOException {
        Fault open = new Fault(Kind.OPEN_LED, 6);
        rig.lit("a", "CAT3649", 16);
        rig.sim.set("a", Conditions.TYPICAL.forward(volts(2)).supply(volts(2.5)));
        rig.sim.inject("a", open);
        assertThat(power().mode()).isEqualTo(X2);

        assertThat(at(2.6).mode()).isEqualTo(X1);
        assertThat(power().channels()).startsWith(milliamps(12.5)).endsWith(Current.ZERO);

        rig.sim.clear("a", open);
        assertThat(power().channels()).containsOnly(milliamps(12.5));
    }

    @ParameterizedTest
    @CsvSource({"CAT3649, SHORTED_LED, 0.005", "CAT3649, UNUSED_CHANNEL, 0.005", "CAT3614, UNUSED_CHANNEL, 0.2"})
    void aChannelAtTheOutputVoltageIsDisabledAndComesBack(String chip, Kind kind, double leak) throws IOException {
        rig.lit("a", chip, 8);
        Power before = power();

        rig.sim.inject("a", new Fault(kind, 1));
        assertThat(power().channels())
                .startsWith(milliamps(leak), before.channels().get(1));
        assertThat(power().mode()).isEqualTo(X1);

        rig.sim.clear("a", new Fault(kind, 1));
        assertThat(power()).isEqualTo(before);
    }

    @Test
    void theCat3649TakesAnLedBelowAVoltForAShort() throws IOException {
        rig.lit("a", "CAT3649 leds=5", 0);
        assertThat(power().channels()).endsWith(milliamps(25), milliamps(0.005));

        rig.sim.set("a", Conditions.TYPICAL.forward(volts(0.99)));
        assertThat(power().channels()).containsOnly(milliamps(0.005));
    }

    @Property(seed = "3643", tries = 500)
    void outputPowerNeverExceedsInputPower(@ForAll long seed) throws IOException {
        List<String> chips =
                List.of("CAT3614", "CAT3616 wrap=on", CAT3643, CAT3648, "CAT3648 rset=1k", "CAT3649 pwm=any");
        Random random = new Random(seed);
        Rig rig = new Rig();
        String chip = chips.get(random.nextInt(chips.size()));
        Wires wires = rig.lit("a", chip, 1);
        for (int i = 0; i < 30; i++) {
            Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
            Fault fault = new Fault(kind, kind.ofChannel() ? random.nextInt(1, 4) : 0);
            switch (random.nextInt(8)) {
                case 0 -> rig.sim.inject("a", fault);
                case 1, 2, 3 -> rig.sim.clear("a", fault);
                case 4 -> wires.pulse(0, random.nextInt(1, 32));
                default ->
                    rig.sim.set(
                            "a",
                            new Conditions(
                                    volts(random.nextDouble(1.5, 7)),
                                    volts(random.nextDouble(0.5, 6)),
                                    random.nextDouble(-40, 170),
                                    random.nextInt(2) * 47));
            }
            if (chip.contains("pwm")) {
                wires.duty(random.nextDouble(0.01, 1));
            }
            rig.pass(micros(random.nextInt(10, 5000)));

            Power power = rig.sim.power("a").orElseThrow();
            double input =
                    rig.sim.conditions("a").supply().toVolts() * power.input().toMilliamps();
            double load =
                    power.channels().stream().mapToDouble(Current::toMilliamps).sum();
            assertThat(power.output().toVolts() * load).isLessThanOrEqualTo(input);
            assertThat(power.efficiency() * input).isBetween(0.0, power.output().toVolts() * load + 1e-4);
        }
    }

    private int leaves1xAt(double forward) {
        rig.sim.set("a", Conditions.TYPICAL.supply(volts(5)).forward(volts(forward)));
        int millivolts = 4200;
        while (at(millivolts / 1000.0).mode() == X1) {
            millivolts--;
        }
        return millivolts;
    }

    private Power at(double supply) {
        rig.sim.set("a", rig.sim.conditions("a").supply(volts(supply)));
        return power();
    }

    private Power power() {
        return rig.sim.power("a").orElseThrow();
    }

    private double led() {
        return power().channels().get(0).toMilliamps();
    }
}
