package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.dimwire.api.units.Frequency.hertz;

import java.io.IOException;
import java.nio.file.Files;
import org.dimwire.api.transport.Wires;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PwmTest extends Rig {
    private static final String[] WIRING = {"pin=17", "pwm=pwmchip0/1"};

    @BeforeEach
    void plugIn() {
        header();
    }

    @Test
    void aNewChannelStartsHighFollowsTheDutyAndIsGivenBackLow() throws IOException {
        try (Wires wires = open(WITH_PWM, WIRING)) {
            wires.duty(0.25);
        }
        assertThat(String.join(" ", pwm.writes))
                .isEqualTo("export=1 period=1000000 duty_cycle=1000000 enable=1 duty_cycle=250000"
                        + " duty_cycle=0 enable=0 unexport=1");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, false, inversed",
        "20000000, 15000000, true, normal",
        "20000000, 15000000, true, inversed",
        "5000, 5000, false, normal",
        "5000, 0, true,"
    })
    void aChannelLeftInAnyStateIsTakenOverAndStaysExported(long period, long duty, boolean enabled, String polarity)
            throws IOException {
        pwm.exported = true;
        pwm.period = period;
        pwm.duty = duty;
        pwm.enabled = enabled;
        pwm.polarity = polarity;

        Wires wires = open(WITH_PWM, WIRING);
        assertThat(pwm.period).isEqualTo(1_000_000).isEqualTo(pwm.duty);
        assertThat(pwm.enabled).isTrue();
        assertThat(pwm.polarity).isNotEqualTo("inversed");

        wires.close();
        assertThat(pwm.exported).isTrue();
        assertThat(pwm.duty).isZero();
    }

    @Test
    void theLowestDutyAtTheHighestFrequencyIsTheDatasheets100Nanoseconds() throws IOException {
        open(ONE_WIRE.pwm(hertz(200e3), 0.02), WIRING).duty(0.02);

        assertThat(pwm.period).isEqualTo(5000);
        assertThat(pwm.duty).isEqualTo(100);
    }

    @Test
    void udevIsGivenTimeToHandOverANewChannel() throws IOException {
        pwm.deniedUntilUdev = 3;
        open(WITH_PWM, WIRING);

        assertThat(pwm.enabled).isTrue();
    }

    @Test
    void withNoUdevRuleTheRemedyIsNamedAndNothingStaysClaimed() {
        pwm.deniedUntilUdev = Integer.MAX_VALUE;
        assertRefused("no permission to write /sys/class/pwm/pwmchip0/pwm1/period; add a udev rule");

        pwm.exportDenied = true;
        assertRefused("no permission to write /sys/class/pwm/pwmchip0/export");
    }

    @Test
    void aChannelThatADriverHoldsIsRefused() {
        pwm.heldByDriver = true;
        assertRefused("(Device or resource busy); a kernel driver may hold the channel");
    }

    @Test
    void aFrequencyThatTheHardwareCannotMakeIsRefused() {
        pwm.shortestPeriod = 2_000_000;
        assertRefused("(Invalid argument); choose a pwm.frequency");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pwmchip0/1", "PWMchip0 / 1", "pwmchip0/pwm1", "/sys/class/pwm/pwmchip0/pwm1/"})
    void theChannelIsAmongTheLinesHoweverItIsSpelt(String text) throws IOException {
        assertThat(route(WITH_PWM, "pin=17", "pwm=" + text).lines())
                .containsExactly("gpiochip0 line 17", "pwmchip0 channel 1");
        assertThat(pwm.writes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"18", "pwmchip0", "pwmchip0/-1", "../pwmchip0/1", "pwmchip0/4294967297", "pwmchip0/2"})
    void aWrongChannelIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(WITH_PWM, "pin=17", "pwm=" + text))
                .withMessageStartingWith("pwm: ");
    }

    @Test
    void aMissingChipIsReportedWithTheRemedy() {
        assertThatIOException()
                .isThrownBy(() -> route(WITH_PWM, "pin=17", "pwm=pwmchip2/0"))
                .withMessageContainingAll("/sys/class/pwm/pwmchip2", "dtoverlay");
    }

    @Test
    void attributesAreWrittenAndReadButNeverCreated() throws IOException {
        Sysfs folder = new Sysfs.Folder(dev);
        Files.writeString(dev.resolve("period"), "1000000\n");
        assertThat(folder.read("period")).isEqualTo("1000000");

        folder.write("period", "5000");
        assertThat(dev.resolve("period")).hasContent("5000");
        assertThatIOException().isThrownBy(() -> folder.write("enable", "1"));
    }

    private void assertRefused(String message) {
        assertThatIOException().isThrownBy(() -> open(WITH_PWM, WIRING)).withMessageContaining(message);
        assertThat(pwm.exported).isFalse();
        assertThat(kernel.descriptors).isEmpty();
    }
}
