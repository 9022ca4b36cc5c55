package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.dimwire.api.Light;
import org.dimwire.core.ModelChip.Part;
import org.junit.jupiter.api.Test;

/** A change or a removal that names a version happens only to that version of that device. */
class VersionsTest extends OnBoard {
    private static final Map<String, String> HIGH_LIMIT = Map.of("max.current", "18mA");

    private String version() {
        return board.changes.version("a", board.entry("a"));
    }

    @Test
    void aVersionServesForOneChangeEvenIfThatChangesNothing() {
        lit("a", 1);
        String first = version();
        assertThat(version()).isEqualTo(first);
        assertThat(board.changes.configureIfUnchanged("a", first, Map.of())).isTrue();
        assertThat(board.changes.configureIfUnchanged("a", first, HIGH_LIMIT)).isFalse();
        assertThat(board.changes.configureIfUnchanged("a", version(), HIGH_LIMIT))
                .isTrue();
        assertThat(board.stored.get(TestBoard.pid("a"))).containsAllEntriesOf(HIGH_LIMIT);
    }

    @Test
    void aRefusedValueLeavesTheVersion() {
        lit("a", 1);
        String first = version();
        assertThatThrownBy(() -> board.changes.configureIfUnchanged("a", first, Map.of("max.current", "90mA")))
                .hasMessageContaining("is outside");
        assertThat(version()).isEqualTo(first);
    }

    @Test
    void aChangeFromAFileRefusesAChangeAndARemovalAndTheLightStaysOn() {
        Light light = lit("a", 1);
        String first = version();
        store("a", Part.CAT3614, "max.current=5mA");
        assertThat(board.changes.configureIfUnchanged("a", first, HIGH_LIMIT)).isFalse();
        assertThat(board.changes.removeIfUnchanged("a", first)).isFalse();
        assertAt(light, 1, 5);
        assertThat(board.changes.removeIfUnchanged("a", version())).isTrue();
        assertThat(board.stored).isEmpty();
    }

    @Test
    void settingsThatWereReadInBetweenEndTheVersionEvenIfTheOldOnesComeBack() {
        lit("a", 1);
        String first = version();
        store("a", Part.CAT3614, "max.current=5mA");
        board.changes.read("a", board.entry("a"));
        store("a", Part.CAT3614);
        assertThat(version()).isNotEqualTo(first);
    }

    @Test
    void aVersionThatWasReadInTheMiddleOfAChangeIsOutOfDateAfterIt() {
        lit("a", 1);
        AtomicReference<String> during = new AtomicReference<>();
        board.deliveries = delivery -> {
            during.set(version());
            delivery.run();
        };
        board.configure("a", "name=b");
        assertThat(board.changes.removeIfUnchanged("b", during.get())).isFalse();
    }

    @Test
    void aHandleFollowsARenameButNeitherItNorTheVersionFitsALaterDeviceOfThatName() {
        lit("a", 1);
        String handle = board.entry("a").versions.handle();
        board.configure("a", "name=b");
        assertThatThrownBy(() -> board.configure(handle, "max.current=90mA")).hasMessageStartingWith("b: max.current");
        board.configure(handle, "name=");
        String last = version();
        board.changes.remove("a");
        lit("a", 1);
        assertThat(board.changes.configureIfUnchanged("a", last, HIGH_LIMIT)).isFalse();
        assertThatThrownBy(() -> board.changes.remove(handle)).hasMessageContaining("no light is named");
    }
}
