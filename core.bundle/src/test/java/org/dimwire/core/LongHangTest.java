package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.dimwire.api.Light;
import org.dimwire.api.LightState.Status;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.device.Darkening;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LongHangTest extends OnThreads {
    @Test
    void anyNumberOfOffsDuringAHangShareOneWaitAndTheDeviceRecovers() {
        Light light = store("a", Part.CAT3614);
        Gate train = holdTrain(1);
        waiting(() -> light.set(mA(2)));
        train.awaitEntry();

        Darkening darkening = board.entry("a").device().darkening();
        for (int off = 0; off < 20_000; off++) {
            darkening.beginOff();
        }
        until(() -> board.registry.overdueDarkness().equals(List.of("a")));
        train.open();

        until(() -> light.state().status() == Status.READY && darkening.awaitDark(0));
        light.set(mA(7));
        assertAt(light, 1, 7);
        assertThat(board.registry.overdueDarkness()).isEmpty();
    }
}
