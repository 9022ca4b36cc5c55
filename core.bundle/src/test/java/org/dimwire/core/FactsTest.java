package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Pattern;
import org.dimwire.api.SettingException;
import org.dimwire.api.units.Current;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.core.config.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What core tells its users as data, so that they need not read its messages or guess. */
class FactsTest extends OnBoard {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            max.current=90mA | max.current | 90.00 mA is outside
            max.curent=5mA   | max.curent  | unknown key
            curve=steep      | curve       | 'steep' is not
            chip=CAT3648     | rset        | give a value
            chip=ACME        | chip        | the driver 'ACME'
            transport=none   | transport   | the transport 'none'
            pin=2            | pin         | line 2 is taken
            name=b           | name        | the name b is taken
            name=-           | name        | '-' is not
            """)
    void aRefusedChangeAndARefusedFileNameTheKeyAtFault(String setting, String key, String problem) {
        lit("a", 1);
        lit("b", 2);
        assertThatThrownBy(() -> board.configure("a", setting))
                .isInstanceOfSatisfying(SettingException.class, wrong -> {
                    assertThat(wrong.key()).isEqualTo(key);
                    assertThat(wrong.problem()).startsWith(problem);
                });
        assertThat(keyAtFault()).isEmpty();
        store("a", Part.CAT3614, setting);
        assertThat(keyAtFault()).contains(key);
    }

    private Optional<String> keyAtFault() {
        return board.entry("a")
                .device()
                .state()
                .problem()
                .flatMap(Problem::wrongKey)
                .map(Problem.WrongKey::key);
    }

    @Test
    @SuppressWarnings("FutureReturnValueIgnored")
    void theTargetIsTheEndOfAFadeOrThePeakOfAPatternWithinTheLimit() {
        Light light = lit("a", 1);
        assertThat(light.target()).isEqualTo(Current.milliamps(7));
        light.fade(mA(20.2), Duration.ofHours(1));
        assertThat(light.target()).isEqualTo(Current.milliamps(20));
        light.fade(Brightness.OFF, Duration.ofHours(1));
        assertThat(light.target()).isEqualTo(Current.ZERO);
        Duration hour = Duration.ofHours(1);
        light.play(new Pattern("slow", List.of(new Pattern.Step(mA(2), hour), new Pattern.Step(mA(12), hour)), 1));
        assertThat(light.target()).isEqualTo(Current.milliamps(12));
        board.configure("a", "max.current=9mA");
        assertThat(light.target()).isEqualTo(Current.milliamps(9));
    }

    @Test
    void aLightIsConnectedWhileItsWiresAreOpen() {
        Light light = store("a", Part.CAT3614, "max.current=90mA");
        assertThat(light.connected()).isFalse();
        store("a", Part.CAT3614);
        store("a", Part.CAT3614, "max.current=90mA");
        assertThat(light.connected()).isTrue();
        board.stopTransport();
        assertThat(light.connected()).isFalse();
    }

    @Test
    void aListenerHearsWhenADeviceLacksItsNameAndWhenThatIsOver() {
        List<List<Map<String, String>>> heard = new ArrayList<>();
        new NamelessDevices(board.registry, board.listeners).add(heard::add);
        lit("a", 1);
        store("b", Part.CAT3614, "pin=2", "name=a");
        board.delete("b");
        pass(100);
        Map<String, String> second =
                Map.of("id", TestBoard.pid("b"), "name", "a", "reason", "the name a is taken by the device a");
        assertThat(heard).containsExactly(List.of(), List.of(second), List.of());
    }

    @Test
    void aLevelThatIsJumpedToAndLeftAtOnceIsNotThePeakOfItsPattern() {
        Light light = lit("a", 1);
        List<Pattern.Step> steps = List.of(
                new Pattern.Step(mA(4), Duration.ZERO),
                new Pattern.Step(mA(30), Duration.ZERO),
                new Pattern.Step(mA(4), Duration.ofHours(1)));
        light.play(new Pattern("slow", steps, 1));
        assertThat(light.target()).isEqualTo(Current.milliamps(4));
    }

    @Test
    void theWarningsOfADeviceIncludeThoseOfItsWires() {
        lit("a", 1);
        lit("b", 9);
        assertThat(board.entry("a").device().warnings()).isEmpty();
        assertThat(board.entry("b").device().warnings()).containsExactly("line 9 floats at boot");
    }
}
