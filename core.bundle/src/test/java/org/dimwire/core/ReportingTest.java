package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.dimwire.core.ModelChip.Part;
import org.dimwire.support.Typed;
import org.junit.jupiter.api.Test;

/** What listeners and the log are told. */
class ReportingTest extends OnBoard {
    private List<String> listen(long id) {
        List<String> heard = new ArrayList<>();
        board.listeners.add(id, state -> heard.add(state.name() + " " + state.current()));
        return heard;
    }

    @Test
    void aListenerHearsThePresentStatesAndThenEachNewStateOrRequest() {
        Light light = lit("a", 1);
        lit("gone", 2);
        store("copy", Part.CAT3614, "name=a", "pin=3");
        board.delete("gone");
        List<String> heard = listen(1);
        light.set(mA(7));
        light.set(mA(7.1));
        light.set(Brightness.OFF);
        store("a", Part.CAT3614, "name=b");
        assertThat(heard).containsExactly("a 7.00 mA", "a 7.00 mA", "a 0.00 mA", "b 0.00 mA", "a 0.00 mA");
    }

    @Test
    void aListenerThatReadsTheLightAtOnceFindsTheNewState() {
        Light light = lit("a", 1);
        listen(1);
        pass(0);
        List<Current> read = new ArrayList<>();
        board.time.inSchedule = () -> read.add(light.state().current());
        light.set(mA(2));
        assertThat(read).containsExactly(Current.milliamps(2));
    }

    @Test
    void aListenerThatIsRemovedHearsNoMore() {
        Light light = lit("a", 1);
        List<String> heard = listen(1);
        light.set(mA(2));
        board.listeners.remove(1);
        board.listeners.remove(1);
        light.set(mA(3));
        pass(0);
        assertThat(heard).isEmpty();
    }

    @Test
    void aListenerThatFallsBehindSkipsToTheLatestStateOfEachLightThatIsLeft() {
        Light busy = lit("a", 1);
        lit("b", 2);
        Light renamed = lit("c", 3);
        List<String> heard = new ArrayList<>();
        board.listeners.add(1, state -> {
            heard.add(state.name() + " " + state.current());
            if (heard.size() == 1) {
                renamed.set(mA(1));
                board.delete("c");
                pass(10);
                // With the three states that are waiting, this is one more than the backlog for two lights.
                IntStream.range(0, 1024 + 2).forEach(i -> busy.set(mA(1 + i % 2)));
            }
        });
        pass(0);
        assertThat(heard).containsExactly("a 7.00 mA", "b 7.00 mA", "a 2.00 mA");
    }

    @Test
    void aListenerThatThrowsIsLoggedOnceUntilItHasWorkedAgain() {
        Light light = lit("a", 1);
        board.listeners.add(1, state -> {
            if (state.lit()) {
                throw new IllegalStateException("no");
            }
        });
        List.of(mA(1), Brightness.OFF, mA(2), mA(3), mA(4)).forEach(light::set);
        pass(0);
        assertThat(board.log).hasSize(2).allMatch(line -> line.endsWith("threw java.lang.IllegalStateException: no"));
    }

    @Test
    void aProblemIsLoggedOnceEachTimeThatItAppears() {
        lit("a", 1);
        for (int i = 0; i < 2; i++) {
            line(1).unplug();
            pass(5000);
            line(1).mend();
            pass(1100);
        }
        assertThat(board.log)
                .containsExactly(
                        "a: it is unplugged",
                        "a: line 1 will not open",
                        "a: it is unplugged",
                        "a: line 1 will not open");
    }

    @Test
    void aMissingDriverIsLoggedOnlyAfterStartUpAndNotDuringASwap() {
        lit("a", 1);
        board.stopDriver(Part.CAT3648);
        store("b", Part.CAT3648, "pin=2");
        assertThat(board.log).isEmpty();
        board.registry.finishStart();
        store("c", Part.CAT3648, "pin=3");
        board.stopDriver(Part.CAT3614);
        board.registry.close();
        pass(100);
        assertThat(board.log)
                .map(line -> line.substring(0, 24))
                .containsExactly("b: the driver 'CAT3648' ", "c: the driver 'CAT3648' ");
    }

    @Test
    void aMessageListsWhatIsInstalledNow() {
        Light light = store("a", Part.CAT3614, "chip=CAT9");
        board.install("XY1", 1, TestBoard.DRIVERS.get(Part.CAT3614));
        pass(0);
        assertThat(light.state().reason()).endsWith("CAT3649, XY1)");
    }

    @Test
    void aLightThatIsNamedAfterAGeneratedPidAdvisesTheKeyName() {
        board.registry.configure("org.dimwire.device.0f3c", TestBoard.settings(Part.CAT3614));
        board.registry.configure("org.dimwire.device.77aa", TestBoard.settings(Part.CAT3614, "pin=2", "name=desk"));
        pass(10);
        assertThat(board.log)
                .singleElement()
                .asString()
                .startsWith("org.dimwire.device.0f3c: ")
                .contains("add the key name");
    }

    @Test
    void settingsThatCannotBeReadOrNamedAreListedWithTheCause() {
        assertThat(board.store("a", Map.of(Typed.UNREADABLE, "line 3 is cut"))
                        .state()
                        .reason())
                .isEqualTo("line 3 is cut");
        Light light = store("b", Part.CAT3614, "name=x\u0007y");
        assertThat(light.name()).isEqualTo("x?y");
        assertThat(light.state().reason()).contains("1 to 64 letters");
        assertThat(board.services).map(Light::name).containsExactly("a");
    }

    @Test
    void aPatternThatIsNamedFadeIsNoFade() {
        Light light = lit("a", 1);

        light.play(new Pattern("fade", Pattern.builtIn().get(0).steps(), Pattern.FOREVER));

        assertThat(light.state().effect()).isEqualTo("fade pattern");
        assertThat(List.of(light.state().playing(), light.state().fading())).containsExactly(true, false);
    }
}
