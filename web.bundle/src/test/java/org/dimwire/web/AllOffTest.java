package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.dimwire.api.LightState;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;

class AllOffTest {
    private static final LightState FAULTY =
            new LightState("a", LightState.Status.FAULT, "its line hangs", Current.ZERO, 0, "");
    private static final LightState DARK = new LightState("b", LightState.Status.READY, "", Current.ZERO, 0, "");

    @Test
    void aLightThatReportsAFaultIsNotCountedAsOff() {
        assertThatThrownBy(() -> AllOff.switchOff(Optional.of(() -> List.of(FAULTY, DARK))))
                .hasMessage("1 of the lights may still be on: a: its line hangs");
        assertThatCode(() -> AllOff.switchOff(Optional.of(() -> List.of(DARK)))).doesNotThrowAnyException();
    }

    @Test
    void withoutCoreNothingCountsAsOff() {
        assertThatThrownBy(() -> AllOff.switchOff(Optional.empty())).hasMessageContaining("core is not running");
    }
}
