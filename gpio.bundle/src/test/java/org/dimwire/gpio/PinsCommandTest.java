package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.Map;
import org.dimwire.api.LightException;
import org.dimwire.gpio.FakeKernel.FakeChip;
import org.junit.jupiter.api.Test;

class PinsCommandTest extends Rig {
    @Test
    void listsEachLineWithItsHolder() throws IOException {
        header();
        FakeChip chip = kernel.add("gpiochip1", "ftdi-cbus", "CBUS", 4);
        chip.lines[0].name = "";
        chip.lines[1].consumer = "";
        chip.lines[3].consumer = "a\033[2J";
        open(ONE_WIRE, "pin=2", "gpio.chip=gpiochip1");

        assertThat(pins("ftdi-cbus")).isEqualTo("""
                gpiochip1 (ftdi-cbus)
                LINE  NAME   DIRECTION  HELD BY
                0     -      input      -
                1     CBUS1  input      kernel
                2     CBUS2  output     dimwire:lamp
                3     CBUS3  input      a?[2J""");
        assertThat(new PinsCommand(kernel, dev, pwm).pins("ftdi-cbus").items())
                .hasSize(4)
                .element(2)
                .isEqualTo(Map.of(
                        "chip",
                        "gpiochip1",
                        "line",
                        "2",
                        "name",
                        "CBUS2",
                        "direction",
                        "output",
                        "held by",
                        "dimwire:lamp"));
    }

    @Test
    void showsPeripheralsPullsAndPwmChips() {
        FakeChip header = mappedHeader();
        header.lines[14].alternative = 0b100;
        header.lines[40].alternative = 0b111;

        assertThat(pins().lines().map(line -> line.replaceAll(" +", " ")))
                .containsSubsequence(
                        "13 GPIO13 input -",
                        "14 GPIO14 - the UART (ALT0)",
                        "40 GPIO40 - a peripheral (ALT3)",
                        "Lines 0 to 8 are pulled up while nothing drives them, and 9 to 27 down.",
                        "pwmchip0 3f20c000.pwm 2");
        assertNothingIsHeld();
    }

    @Test
    void listsChipsByNumberAndSaysWhichItMayNotRead() {
        kernel.add("gpiochip10", "ten", "T", 1);
        kernel.add("gpiochip2", "two", "W", 1);
        header().openErrno = 13;

        assertThat(pins()).containsSubsequence("gpiochip2 (two)", "gpiochip10 (ten)", "no permission to open");
    }

    @Test
    void failsClearlyWithNoChipOrTooManyWords() {
        assertThatExceptionOfType(LightException.class).isThrownBy(this::pins).withMessageContaining("no GPIO device");
        assertThatIllegalArgumentException().isThrownBy(() -> pins("a", "b")).withMessage("usage: led:pins [CHIP]");
    }

    private String pins(String... words) {
        return new PinsCommand(kernel, dev, pwm).pins(words).toString();
    }
}
