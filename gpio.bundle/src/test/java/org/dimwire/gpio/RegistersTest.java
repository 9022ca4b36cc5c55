package org.dimwire.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.dimwire.api.transport.Train;
import org.dimwire.api.transport.Wires;
import org.dimwire.gpio.FakeKernel.FakeChip;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistersTest extends Rig {
    private FakeChip header;
    private FakeRegisters registers;

    @BeforeEach
    void plugIn() {
        header = mappedHeader();
        registers = kernel.gpiomem;
    }

    @ParameterizedTest
    @CsvSource({"0, 1c=1, 28=1", "17, 1c=20000, 28=20000", "31, 1c=80000000, 28=80000000", "45, 20=2000, 2c=2000"})
    void theKernelHoldsTheLineAndOnlyItsBitIsWritten(int pin, String set, String clear) throws IOException {
        try (Wires wires = open(ONE_WIRE, "pin=" + pin)) {
            assertThat(header.lines[pin].consumer).isEqualTo("dimwire:lamp");
            wires.send(Train.enabling(2));
        }
        assertThat(registers.writes).containsExactlyInAnyOrder(set, clear);
        assertThat(kernel.events)
                .map(event -> event.replace("gpiochip0:" + pin + " ", ""))
                .containsExactly("high", "low", "high", "low", "high", "low", "free");
        assertNothingIsHeld();
    }

    @Test
    void aPostedWriteIsWaitedFor() throws IOException {
        Wires wires = open(ONE_WIRE, "pin=17");
        registers.lag = 100;

        wires.enable();
        assertThat(header.lines[17].high).isTrue();
        wires.shutDown();
        assertThat(header.lines[17].high).isFalse();
    }

    @Test
    void aPinThatDoesNotFollowIsAFaultThatSaysSo() throws IOException {
        kernel.scheduler.limit = 1;
        Wires wires = open(ONE_WIRE, "pin=17");
        registers.stuck.put(17, false);

        assertThatIOException()
                .isThrownBy(() -> wires.send(Train.enabling(3)))
                .withMessageStartingWith("gpiochip0 line 17 does not follow: it is driven high and reads low");
        assertThat(kernel.scheduler.priority).isZero();

        wires.close();
        assertThat(header.lines[17].high).isFalse();
        assertNothingIsHeld();
    }

    @Test
    void aPinThatIsStuckFromTheStartIsNotHiddenByAnotherProvider() {
        registers.stuck.put(22, true);

        assertThatIOException()
                .isThrownBy(() -> open(THREE_WIRES, "pin=22", "pin.enm=23", "pin.ens=24"))
                .withMessageStartingWith("gpiochip0 line 22 does not follow: it is driven low and reads high");
        assertThat(header.lines[23].high || header.lines[24].high).isFalse();
        assertNothingIsHeld();
    }

    @Test
    void closedWiresWriteNothing() throws IOException {
        Wires wires = open(ONE_WIRE, "pin=17");
        wires.close();
        registers.writes.clear();

        assertThatIOException().isThrownBy(wires::shutDown).withMessage("gpiochip0 line 17 has been released");
        assertThatIOException().isThrownBy(() -> wires.send(Train.enabling(1)));
        assertThat(registers.writes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shutDown", "enable", "pulse", "send"})
    void aCloseFromAnotherThreadWaitsForTheWriteThatIsUnderWay(String operation) throws Exception {
        Wires wires = open(ONE_WIRE, "pin=17");
        if (!operation.equals("enable")) {
            wires.enable();
        }
        FutureTask<Void> close = new FutureTask<>(() -> {
            wires.close();
            return null;
        });
        Thread closer = new Thread(close);
        kernel.onEdge = () -> {
            kernel.onEdge = () -> {};
            closer.start();
            await().pollInterval(Duration.ofMillis(1))
                    .until(() -> close.isDone() || closer.getState() == Thread.State.BLOCKED);
            assertThat(registers.mappings).isOne();
        };

        switch (operation) {
            case "shutDown" -> wires.shutDown();
            case "enable" -> wires.enable();
            case "pulse" -> wires.pulse(0, 1);
            default -> wires.send(Train.of(1));
        }

        close.get();
        assertNothingIsHeld();
    }

    @Test
    void aPwmChannelThatFailsLeavesNoMapping() {
        pwm.heldByDriver = true;

        assertThatIOException().isThrownBy(() -> open(WITH_PWM, "pin=17", "pwm=pwmchip0/1"));
        assertNothingIsHeld();
    }
}
