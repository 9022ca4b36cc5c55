package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindingLinesTest extends Rig {
    @Test
    void everySpellingOfAPinGivesTheSameLineAndClaimsNothing() throws IOException {
        header();
        for (Object pin : List.of("17", "17 ", 17, 17L, "017", "GPIO17", "gpio17", "\"GPIO17\" # EN")) {
            assertThat(route(ONE_WIRE, Map.of("pin", pin)).lines()).containsExactly("gpiochip0 line 17");
        }
        assertThat(kernel.descriptors).isEmpty();
    }

    @Test
    void everySpellingOfAChipGivesTheSameLine() throws IOException {
        header();
        kernel.add("gpiochip2", "ftdi-cbus", "CBUS", 4);
        Path link = Files.createSymbolicLink(dev.resolve("by-udev"), dev.resolve("gpiochip2"));
        for (Object chip : List.of("gpiochip2", "GPIOCHIP2", 2, "ftdi-cbus", "FTDI-CBUS", dev + "/gpiochip2", link)) {
            assertThat(route(ONE_WIRE, Map.of("pin", 3, "gpio.chip", chip)).lines())
                    .containsExactly("gpiochip2 line 3");
        }
    }

    @Test
    void thePi5HeaderIsFoundByItsLabel() throws IOException {
        kernel.add("gpiochip0", "gpio-brcmstb@107d508500", "SOC", 32);
        kernel.add("gpiochip4", "pinctrl-rp1", "GPIO", 54);

        assertThat(route(ONE_WIRE, "pin=17").lines()).containsExactly("gpiochip4 line 17");
    }

    @Test
    void onAPiALineOfAnotherChipNeedsThatChipNamed() {
        header();
        kernel.add("gpiochip2", "ftdi-cbus", "CBUS", 4);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=CBUS1"))
                .withMessageEndingWith("it is on gpiochip2 (ftdi-cbus), so set gpio.chip");
    }

    @Test
    void aLinkToAChipIsNotASecondChip() throws IOException {
        header();
        Files.createSymbolicLink(dev.resolve("gpiochip4"), dev.resolve("gpiochip0"));

        assertThat(route(ONE_WIRE, "pin=17", "gpio.chip=pinctrl-bcm2835").lines())
                .containsExactly("gpiochip0 line 17");
        assertThat(route(ONE_WIRE, "pin=17", "gpio.chip=gpiochip4").lines()).containsExactly("gpiochip0 line 17");
    }

    @Test
    void onAnotherBoardNamesAreFoundOnAnyChipAndOffsetsAreNotGuessed() throws IOException {
        kernel.add("gpiochip0", "gpio-0-31", "P8_", 32);
        kernel.add("gpiochip1", "gpio-32-63", "P9_", 32);

        assertThat(route(THREE_WIRES, "pin=P9_12", "pin.enm=P8_12", "pin.ens=P8_3")
                        .lines())
                .containsExactly("gpiochip1 line 12", "gpiochip0 line 12", "gpiochip0 line 3");
        assertThatIOException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=12"))
                .withMessageContaining("set gpio.chip to gpiochip0 (gpio-0-31) or gpiochip1 (gpio-32-63)");
    }

    @Test
    void aNameOrALabelThatTwoChipsShareIsRefused() {
        kernel.add("gpiochip0", "ftdi-cbus", "CBUS", 4);
        kernel.add("gpiochip1", "ftdi-cbus", "CBUS", 4);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=CBUS2"))
                .withMessageContaining("could be gpiochip0 line 2 or gpiochip1 line 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=2", "gpio.chip=ftdi-cbus"))
                .withMessageContaining("'ftdi-cbus' labels several");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-5", "17.5", "4294967297", "17,18"})
    void aWrongNumberIsRefusedEvenWithNoHardware(String pin) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=" + pin))
                .withMessageStartingWith("pin: '" + pin + "'");
    }

    @Test
    void aWrongPinIsRefusedWithWhatIsAllowed() {
        header();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE))
                .withMessageStartingWith("pin is missing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=54"))
                .withMessage("pin: '54' is not a line of gpiochip0 (pinctrl-bcm2835), which has 0 to 53");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=GPOI17"))
                .withMessageEndingWith("did you mean GPIO17?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> route(THREE_WIRES, "pin=5", "pin.enm=6", "pin.ens=GPIO6"))
                .withMessageStartingWith("pin.ens: 'GPIO6' is the same line as pin.enm");
    }

    @Test
    void noDeviceAtAllIsReportedWithTheRemedy() {
        assertThatIOException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=17"))
                .withMessageContainingAll("no GPIO device " + dev.resolve("gpiochip*"), "load the board's GPIO driver");
    }

    @Test
    void aChipThatIsNotThereIsReportedAndNoOtherFileIsOpened() throws IOException {
        header();
        Path other = Files.createFile(dev.resolve("other"));
        for (Object chip : List.of("gpiochip7", "../gpiochip0", other, "/a\0b")) {
            assertThatIOException()
                    .isThrownBy(() -> route(ONE_WIRE, Map.of("pin", 17, "gpio.chip", chip)))
                    .withMessageContainingAll("there is no GPIO chip '", "give gpiochip0 (pinctrl-bcm2835)");
        }
    }

    @Test
    void noPermissionIsReportedWithTheRemedy() {
        header().openErrno = 13;

        assertThatIOException()
                .isThrownBy(() -> route(ONE_WIRE, "pin=17"))
                .withMessageContainingAll("no permission to open " + dev.resolve("gpiochip0"), "group");
    }

    @Test
    void aUserWhoMayOpenOnlyOneChipCanUseIt() throws IOException {
        kernel.add("gpiochip0", "gpio-0-31", "P8_", 32).openErrno = 13;
        kernel.add("gpiochip1", "gpio-32-63", "P9_", 32);

        assertThat(route(ONE_WIRE, "pin=4", "gpio.chip=gpio-32-63").lines()).containsExactly("gpiochip1 line 4");
        assertThatIOException().isThrownBy(() -> route(ONE_WIRE, "pin=P8_4")).withMessageContaining("no permission");
        assertThatIOException().isThrownBy(() -> route(ONE_WIRE, "pin=4")).withMessageContaining("set gpio.chip");
    }

    @Test
    void aKernelWithoutVersion2IsNamedAsTheCause() {
        header().onlyVersion1 = true;

        assertThatIOException().isThrownBy(() -> route(ONE_WIRE, "pin=17")).withMessageContaining("Linux 5.10");
    }
}
