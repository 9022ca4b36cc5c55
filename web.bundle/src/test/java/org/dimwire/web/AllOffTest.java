package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dimwire.api.LightState;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;

class AllOffTest {
    private static final LightState FAULTY =
            new LightState("a", LightState.Status.FAULT, "its line hangs", Current.ZERO, 0, "");
    private static final LightState DARK = new LightState("b", LightState.Status.READY, "", Current.ZERO, 0, "");

    @Test
    void aLightThatReportsAFaultIsNotCountedAsOffButItsOffIsRecorded() {
        Optional<Supplier<List<LightState>>> core = Optional.of(() -> List.of(FAULTY, DARK));
        assertThatThrownBy(() -> AllOff.switchOff(() -> core, List.of()))
                .hasMessage("1 of the lights may still be on: a: its line hangs")
                .hasFieldOrPropertyWithValue("temporary", false);
        assertThat(AllOff.switchOff(() -> Optional.of(() -> List.of(DARK)), List.of()))
                .isEmpty();
    }

    @Test
    void withoutCoreNothingCountsAsOffAndTheCallerShouldTryAgain() {
        assertThatThrownBy(() -> AllOff.switchOff(Optional::empty, List.of()))
                .hasMessageContaining("core is not running")
                .hasFieldOrPropertyWithValue("temporary", true);
    }

    @Test
    void aFaultOfACoreThatStopsDuringTheCallIsWorthAnotherTry() {
        List<Optional<Supplier<List<LightState>>>> looks =
                List.of(Optional.of(() -> List.of(FAULTY)), Optional.empty());
        assertThatThrownBy(() -> AllOff.switchOff(looks.iterator()::next, List.of()))
                .hasFieldOrPropertyWithValue("temporary", true);
    }
}
