package org.dimwire.json;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.LightException;
import org.dimwire.api.LightState;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    private static Command parse(String json) {
        return Command.parse(json.getBytes(UTF_8));
    }

    private static String calls(Command command) {
        return calls(command, StateJsonTest.at(0, 0, ""));
    }

    /** What the command asks of a light in this state. */
    private static String calls(Command command, StateJson before) {
        List<String> calls = new ArrayList<>();
        command.applyTo((Light) Proxy.newProxyInstance(
                Light.class.getClassLoader(), new Class<?>[] {Light.class}, (light, method, arguments) -> {
                    switch (method.getName()) {
                        case "state" -> {
                            return before.state();
                        }
                        case "requestedPercent" -> {
                            return before.requested();
                        }
                        case "connected" -> {
                            return false;
                        }
                        case "set", "switchOff" -> calls.add(method.getName() + " " + arguments[0]);
                        case "fade" ->
                            calls.add("fade " + arguments[0] + " " + ((Duration) arguments[1]).toMillis() + "ms");
                        case "play" -> calls.add("play " + describe((Pattern) arguments[0]));
                        default -> calls.add(method.getName());
                    }
                    return method.getReturnType() == LightState.class ? before.state() : null;
                }));
        return String.join(", ", calls);
    }

    private static String describe(Pattern pattern) {
        long round = pattern.steps().stream()
                .mapToLong(step -> step.time().toMillis())
                .sum();
        return pattern.name() + (pattern.repeats() > 0 ? " " + round * pattern.repeats() + "ms" : "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"state":"ON"}                                     | set on
            {"state":"off"}                                    | set off
            {"state":"ON","brightness":51}                     | set 20%
            {"brightness":255}                                 | set 100%
            {"brightness":127.5}                               | set 50%
            {"state":"ON","brightness":0}                      | set off
            {"state":"OFF","brightness":200}                   | set off
            {"milliamps":12.5}                                 | set 12.5mA
            {"milliamps":1e-12}                                | set 0.000001mA
            {"state":"ON","transition":1.5,"brightness":102}   | fade 40% 1500ms
            {"state":"OFF","transition":2}                     | fade off 2000ms
            {"state":"ON","transition":0}                      | set on
            {"state":"ON","flash":2}                           | play flash 2000ms
            {"state":"OFF","flash":10}                         | set off, play flash 10000ms
            {"state":"ON","flash":0.1,"brightness":51}         | set 20%, play flash 500ms
            {"state":"ON","effect":"breathe"}                  | set on, play breathe
            {"effect":"Heartbeat"}                             | play heartbeat
            {"state":"ON","effect":"blink","brightness":51}    | set 20%, play blink
            {"state":"OFF","effect":"blink"}                   | set off
            {"state":"ON","effect":"off"}                      | set on
            {"effect":"off"}                                   | stop
            {"state":"ON","brightness":51,"effect":"None"}     | set 20%
            {"effect":"none"}                                  | stop
            {"state":"ON","brightness":"51","transition":"2"}  | fade 20% 2000ms
            {"state":"ON","transition":null,"color":null}      | set on
            {"state":true,"brightness":null,"effect":""}       | set on
            {"state":"OFF","resume":"25mA"}                    | switchOff 25mA
            {"brightness":0,"resume":40,"transition":0}        | switchOff 40%
            {"state":"OFF","milliamps":25}                     | set off
            ON                                                 | set on
            off                                                | set off
            "OFF"                                              | set off
            false                                              | set off
            50                                                 | set 50%
            12.5 %                                             | set 12.5%
            0                                                  | set off
            12mA                                               | set 12mA
            """)
    void doesWhatClientsMean(String payload, String calls) {
        assertThat(calls(parse(payload))).isEqualTo(calls);
        assertThat(parse(payload).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TOGGLE                              | 0   | 0 | ''    | toggle
            toggle                              | 40  | 8 | ''    | toggle
            TOGGLE                              | 0   | 8 | fade  | set on
            TOGGLE                              | 0   | 0 | blink | toggle
            {"state":"TOGGLE","brightness":51}  | 0   | 0 | ''    | set 20%
            {"state":"TOGGLE","brightness":51}  | 40  | 8 | ''    | set off
            {"state":"TOGGLE","transition":1}   | 40  | 8 | ''    | fade off 1000ms
            """)
    void aToggleFlipsTheReportedState(String payload, double requested, double milliamps, String effect, String calls) {
        assertThat(calls(parse(payload), StateJsonTest.at(requested, milliamps, effect)))
                .isEqualTo(calls);
    }

    @ParameterizedTest
    @CsvSource({"0, toggle", "8, 'toggle, set 20%'"})
    void aToggleOfALightWithoutItsDriverWaitsInCore(double milliampsAfterToggle, String calls) {
        LightState waiting = new LightState(
                "lamp", LightState.Status.WAITING, "no driver", Current.milliamps(milliampsAfterToggle), 0, "");
        assertThat(calls(parse("{\"state\":\"TOGGLE\",\"brightness\":51}"), new StateJson(waiting, 0)))
                .isEqualTo(calls);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OFF                            | 0
            OFF                            | 8
            {"state":"OFF","transition":2} | 0
            """)
    void anOffThatCannotReachTheChipFailsWithTheReason(String payload, double milliamps) {
        LightState fault =
                new LightState("lamp", LightState.Status.FAULT, "it is unplugged", Current.milliamps(milliamps), 0, "");
        assertThatThrownBy(() -> calls(parse(payload), new StateJson(fault, 0)))
                .isInstanceOf(LightException.class)
                .hasMessage("lamp: it is unplugged");
    }

    /** The first toggle is held between its read and its write, until the second has either blocked or finished. */
    @ParameterizedTest
    @ValueSource(strings = {"TOGGLE", "{\"state\":\"TOGGLE\",\"brightness\":51}"})
    void twoTogglesAtOnceCountAsTwo(String secondPayload) throws InterruptedException {
        AtomicBoolean lit = new AtomicBoolean();
        CompletableFuture<Void> firstHasRead = new CompletableFuture<>();
        CompletableFuture<Void> firstMayWrite = new CompletableFuture<>();
        Light light = (Light) Proxy.newProxyInstance(
                Light.class.getClassLoader(), new Class<?>[] {Light.class}, (self, method, arguments) -> {
                    if (method.getName().equals("toggle")) {
                        lit.set(!lit.get());
                    } else if (method.getName().equals("set")) {
                        if (firstHasRead.complete(null)) {
                            firstMayWrite.join();
                        }
                        lit.set(arguments[0] != Brightness.OFF);
                    }
                    StateJson now = lit.get() ? StateJsonTest.at(20, 4, "") : StateJsonTest.at(0, 0, "");
                    return method.getName().equals("requestedPercent") ? now.requested() : now.state();
                });
        Thread first = new Thread(
                () -> parse("{\"state\":\"TOGGLE\",\"brightness\":51}").applyTo(light));
        Thread second = new Thread(() -> parse(secondPayload).applyTo(light));
        first.start();
        firstHasRead.join();
        second.start();
        while (second.isAlive() && second.getState() != Thread.State.BLOCKED) {
            second.join(1);
        }
        firstMayWrite.complete(null);
        first.join();
        second.join();
        assertThat(lit).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "40, 7, '', set 40%",
        "40, 0, fade, set 40%",
        "0, 8, fade, set off",
        "0, 0, '', set off",
        "20, 0, blink, 'set 20%, play blink'"
    })
    void aStateThatIsSentBackIsApplied(double requested, double milliamps, String effect, String calls) {
        Command command = parse(StateJsonTest.at(requested, milliamps, effect).toString());
        assertThat(calls(command)).isEqualTo(calls);
        assertThat(command.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"state":"ON","brightness":51,"effect":"colorloop"} | set 20% | effect: 'colorloop' is not off, blink,
            {"state":"OFF","effect":"disco"}                    | set off | is not off, blink, breathe or heartbeat
            {"brightness":51,"color":{"r":1}}                   | set 20% | 'color' is not a field; give state,
            {"state":"ON","brigthness":5}                       | set on  | did you mean brightness?
            {"brightness":51,"milliamps":5}                     | set 20% | milliamps counts only without brightness
            {"state":"OFF","resume":"dim"}                      | set off | resume: 'dim' is not a percentage or a
            {"state":"OFF","resume":0}                          | set off | resume: '0' is not a percentage or a
            {"state":"ON","resume":50}                          | set on  | resume counts only in a command that
            {"state":"OFF","resume":50,"transition":1} | fade off 1000ms  | resume counts only in a command that
            """)
    void carriesOutWhatItUnderstandsAndWarnsOfTheRest(String payload, String calls, String warning) {
        assertThat(calls(parse(payload))).isEqualTo(calls);
        assertThat(parse(payload).warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dim                                  | 'dim' is not ON, OFF, TOGGLE, 0 to 100 (percent),
            128                                  | is not ON, OFF
            +10                                  | is not ON, OFF
            -10                                  | is not ON, OFF
            null                                 | is not ON, OFF
            [{"state":"ON"}]                     | is not ON, OFF
            {"state":"ON"                        | is not a JSON object
            {"state":"ON"} x                     | is not a JSON object
            {"brightness":NaN}                   | is not a JSON object
            {}                                   | it asks for nothing
            {"transition":1}                     | it asks for nothing
            {"brightness":null}                  | it asks for nothing
            {"effect":"disco"}                   | it asks for nothing: effect: 'disco' is not off,
            {"state":"maybe","brightness":5}     | state: 'maybe' is not ON, OFF or TOGGLE
            {"state":"ON","brightness":256}      | brightness: '256' is not a number from 0 to 255
            {"brightness":-5}                    | is not a number from 0 to 255
            {"brightness":4294967297}            | is not a number from 0 to 255
            {"brightness":1e999}                 | is not a number from 0 to 255
            {"state":"ON","brightness":"256"}    | is not a number from 0 to 255
            {"state":"ON","brightness":"50%"}    | brightness: '50%' is not a number
            {"state":"ON","brightness":"+5"}     | is not a number
            {"state":"ON","brightness":"NaN"}    | is not a number
            {"state":"ON","brightness":[5]}      | is not a number
            {"brightness":5,"milliamps":-1}      | milliamps: '-1' is not a number
            {"state":"ON","transition":86401}    | transition: '86401' is not a number from 0 to 86400
            {"state":"ON","effect":5}            | effect: '5' is not off,
            """)
    void refusesAllOfACommandThatHasAWrongValue(String payload, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(payload)).withMessageContaining(message);
    }

    @Test
    void takesAPayloadUpToTheLimitAndFromAFileWithAByteOrderMark() {
        String on = "{\"state\":\"ON\"}";
        assertThat(calls(parse("\uFEFF" + on + "\r\n"))).isEqualTo("set on");
        assertThat(calls(Command.parse("12mA\r\n".getBytes(UTF_16)))).isEqualTo("set 12mA");
        assertThat(calls(parse(on + " ".repeat(1024 - on.length())))).isEqualTo("set on");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(on + " ".repeat(1025 - on.length())))
                .withMessage("it is longer than 1024 bytes");
        assertThatIllegalArgumentException().isThrownBy(() -> parse("{\"state\":" + "[".repeat(1000)));
    }

    @Test
    void aMangledPayloadIsTakenOrRefusedInOneLine() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            byte[] payload =
                    "{\"state\":\"ON\",\"brightness\":12.5e1,\"flash\":2,\"effect\":\"\\u006fff\"}".getBytes(UTF_8);
            payload[random.nextInt(payload.length)] = (byte) random.nextInt(256);
            try {
                Command command = Command.parse(payload);
                assertThat(calls(command) + command.warnings())
                        .containsAnyOf("play flash", "is not a field")
                        .hasLineCount(1);
            } catch (IllegalArgumentException refused) {
                assertThat(refused.getMessage()).contains(" is not ").hasLineCount(1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"OFF, true", "50, true", "ON, false", "TOGGLE, false", "12mA, false", "{\"flash\":2}, false"})
    void onlyACommandThatIsSureOfItsLevelSupersedesOthers(String payload, boolean supersedes) {
        assertThat(parse(payload).supersedes()).isEqualTo(supersedes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"state":"ON"}                 | 80 | fade    | ''
            {"state":"ON","transition":2}  | 80 | fade    | ''
            {"state":"ON"}                 | 0  | fade    | set on
            {"state":"ON"}                 | 80 | breathe | set on
            {"state":"ON","brightness":51} | 80 | fade    | set 20%
            """)
    void onlyABareOnLetsAFadeUpGoOn(String payload, double requested, String effect, String calls) {
        LightState state = new LightState("lamp", LightState.Status.READY, "", Current.milliamps(2), 10, effect);
        assertThat(calls(parse(payload), new StateJson(state, requested))).isEqualTo(calls);
    }
}
