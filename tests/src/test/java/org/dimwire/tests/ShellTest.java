package org.dimwire.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.Light;
import org.dimwire.api.LightState;
import org.dimwire.api.driver.LedDriver;
import org.dimwire.api.sim.Probe;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceReference;

class ShellTest extends InFramework {
    /** Gogo reads the word 0.00 as the number 0.0 unless the method that it calls wants text. */
    private static final Map<Class<?>, String> SAMPLE_ARGUMENTS = Map.ofEntries(
            Map.entry(String.class, "0.00"),
            Map.entry(CharSequence.class, "0.00"),
            Map.entry(StringBuffer.class, "0.00"),
            Map.entry(Object.class, "x"),
            Map.entry(Object[].class, "x y"),
            Map.entry(CharSequence[].class, "x y"),
            Map.entry(Iterable.class, "[x y]"),
            Map.entry(char[].class, "('abc' toCharArray)"),
            Map.entry(byte[].class, "('abc' getBytes)"),
            Map.entry(Locale.class, "tr"),
            Map.entry(boolean.class, "true"),
            Map.entry(char.class, "m"),
            Map.entry(int.class, "1"));

    private final String name = freshName();

    /** What the shell prints. */
    private String run(String line) throws Exception {
        return gogo(line.replace("NAME", name)).toString();
    }

    @BeforeEach
    void addALight() throws Exception {
        run("led:add NAME chip=CAT3648 transport=sim rset=3.74k");
        run("led:set NAME 12mA");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            led:get NAME                                        | 12.29 mA
            led:set NAME 100                                    | 20.05 mA
            led:set NAME 20.05mA                                | 20.05 mA
            led:set NAME '25%'                                  | 5.18 mA
            led:set NAME 025                                    | 5.18 mA
            led:set NAME 2,5mA                                  | 2.59 mA
            led:set NAME 0.5                                    | 0.65 mA
            led:set NAME 5 mA                                   | 5.18 mA
            led:set NAME 25 '%'                                 | 5.18 mA
            led:set NAME 25; led:set NAME '+10%'                | 7.12 mA
            led:set NAME 25; led:set NAME +5; led:set NAME +5   | 7.12 mA
            led:set NAME 25; led:set NAME -10                   | 3.23 mA
            led:set NAME 5; led:set NAME -5                     | 0.00 mA
            led:set NAME +10                                    | 14.23 mA
            led:set NAME -2mA                                   | 9.70 mA
            led:set NAME +2 mA                                  | 14.23 mA
            led:set NAME +0.1                                   | 12.94 mA
            led:set NAME -0.01mA                                | 11.64 mA
            led:set NAME +0                                     | 12.29 mA
            led:set NAME -0                                     | 12.29 mA
            led:set NAME +100                                   | 20.05 mA
            led:set NAME +40mA                                  | 20.05 mA
            led:set NAME -100                                   | 0.00 mA
            led:set NAME 50; led:set NAME -9.70mA               | 0.00 mA
            led:off NAME; led:set NAME -10                      | 0.00 mA
            led:off NAME; led:set NAME +1                       | 0.65 mA
            led:off NAME                                        | 0.00 mA
            led:set NAME off; led:set NAME on                   | 12.29 mA
            led:toggle NAME                                     | 0.00 mA
            led:toggle NAME; led:toggle NAME                    | 12.29 mA
            led:up NAME                                         | 12.94 mA
            led:down NAME 2                                     | 11.00 mA
            led:up NAME 99                                      | 20.05 mA
            led:resync NAME                                     | 12.29 mA
            led:fade NAME 0 60min; led:stop NAME                | 12.29 mA
            led:blink NAME 5ms; led:wait 1ms; led:stop NAME     | 12.29 mA
            led:pattern NAME heartbeat; led:set NAME 100        | 20.05 mA
            led:configure NAME max.current=10mA; led:get NAME   | 9.70 mA
            led:configure NAME max.current=10 mA; led:get NAME  | 9.70 mA
            led:blink NAME 5 ms; led:wait 1 ms; led:stop NAME   | 12.29 mA
            led:pattern NAME 5 mA 1 s 0 1 s; led:stop NAME      | 12.29 mA
            x = (led:get NAME); led:off NAME; led:set NAME $x   | 12.29 mA
            """)
    void printsTheCurrentReached(String line, String printed) throws Exception {
        assertThat(run(line)).isEqualTo(printed);
        assertAt(published(name), Double.parseDouble(printed.replace(" mA", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            led:set                         | usage: led:set NAME VALUE
            led:set NAME                    | usage: led:set NAME VALUE
            led:set NAME 12 13              | usage: led:set NAME VALUE
            led:set NAME NaN                | 'NaN' is not a brightness: give 0 to 100
            led:set NAME -101               | '-101' is not a step
            led:set NAME +-5                | '+-5' is not a brightness
            led:set NAME +on                | '+on' is not a brightness
            led:info --json                 | usage: led:info NAME [--json]
            led:set NAME 4294967297         | '4294967297' is not a brightness
            led:set NAME null               | 'null' is not a brightness
            led:set NAME $unset             | is not a brightness
            led:set NAME [1 2]              | is not a brightness
            led:set NAME 40mA               | 40.00 mA is too much: give 0 to 20.05 mA
            led:set NAMEx 50                | did you mean
            led:get 17                      | no light is named '17'
            led:list all                    | usage: led:list
            led:up NAME 4294967297          | not a whole number from 1
            led:fade NAME 50                | usage: led:fade
            led:fade NAME 50 500            | '500' is not a time such as 500ms
            led:fade NAME 50 -1s            | from 0 to 24 hours
            led:pattern NAME 40mA 1s        | is too much
            led:wait                        | usage: led:wait
            led:wait 200                    | '200' is not a time such as 500ms
            led:wait 1 2                    | usage: led:wait
            led:add NAME chip=CAT3614       | a device of this name exists
            led:configure NAME rset         | 'rset' is not key=value
            led:configure NAME rset=3.74    | did you mean 3.74k?
            led:configure NAME rset=        | rset is missing
            led:remove                      | usage: led:remove NAME
            """)
    void badInputGetsItsUsageOrRangeAndChangesNothing(String line, String message) throws Exception {
        Probe before = simulator().probe(name);
        assertThatThrownBy(() -> run(line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
        assertThat(simulator().probe(name)).isEqualTo(before);
        assertThat(published(name).state())
                .extracting(LightState::status, LightState::effect)
                .containsExactly(LightState.Status.READY, "");
    }

    @Test
    void switchingOffALightThatHasAFaultSucceedsWithAWarning() throws Exception {
        LedDriver broken = settings -> {
            throw new IllegalStateException("broken driver");
        };
        register(LedDriver.class, broken, Map.of(LedDriver.CHIP_NAME, "CAT3648"));
        Bundles.named("org.dimwire.cat3648").stop();
        soon().until(() -> published(name).state().status() == LightState.Status.FAULT);

        // The last command has no result, so the line gives what the session printed.
        assertThat(run("led:off NAME; led:wait 0"))
                .startsWith("warning: " + name + ": ")
                .contains("broken driver");
        assertAt(published(name), 0);
    }

    @Test
    void aDevicesNameStandsForBothOfItsLights() throws Exception {
        run(
                "led:add NAME-2 chip=CAT3616 transport=sim pin.enm=5 pin.ens=6; led:set NAME-2 10mA; led:set NAME-2.sub 4mA");
        assertThat(run("led:get NAME-2")).isEqualTo("%s-2.main  10.00 mA\n%s-2.sub   4.00 mA".formatted(name, name));
    }

    @Test
    void reportsShowWhatThereIs() throws Exception {
        assertThat(run("led:list")).containsPattern(name + " +CAT3648 +sim +12.29 mA +61 % +ready");
        assertThat(run("led:info NAME"))
                .containsPattern("pulses +12\nrecoveries +0")
                .contains("31 lit, from 0.65 mA to 20.05 mA", "a supply of 2.50 V to 5.50 V, and up to 30.00 mA");
        assertThat(run("led:chips")).contains("CAT3614", "CAT3616", "CAT3643", "CAT3648", "CAT3649");
        assertThat(run("led:transports")).contains("gpio", "serial", "sim");
        assertThat(run("led:configure NAME chip=CAT3649 rset=; led:set NAME 1; led:info NAME"))
                .contains("0.78 mA (typically 0.40 mA)");
    }

    @Test
    void aFadeTakesAStepToo() throws Exception {
        run("led:fade NAME +2 mA 10 ms");

        await().untilAsserted(() -> assertThat(run("led:get NAME")).isEqualTo("14.23 mA"));
    }

    @Test
    void theStepsOfAHeldButtonAddUp() throws Exception {
        run("led:set NAME 10");
        for (int press = 0; press < 10; press++) {
            run("led:fade NAME +10 500ms; led:wait 100ms");
        }

        soon().untilAsserted(() -> assertThat(run("led:get NAME")).isEqualTo("20.05 mA"));
    }

    /** The light is a CAT3614 at 10 mA. No fade gets far enough to change its level. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            led:fade L +5mA 60min; led:fade L +5mA 60min                         | 20mA
            led:fade L +5mA 60min; led:set L +5mA                                | 20mA
            led:fade L +5mA 60min; led:set L -5mA                                | 10mA
            led:fade L +20mA 60min; led:set L -15mA                              | 15mA
            led:set L 50; led:fade L +10 60min; led:fade L -30 60min             | 30%
            led:fade L -100 60min; led:fade L -10 60min                          | off
            led:fade L -100 60min; led:fade L +10 60min                          | 10%
            led:fade L -10mA 60min; led:set L +2mA                               | 2mA
            led:fade L 25mA 60min; led:fade L +5mA 60min                         | 15mA
            led:fade L +5mA 60min; led:fade L 15mA 60min; led:set L +1mA         | 11mA
            led:fade L +5mA 60min; led:stop L; led:set L +1mA                    | 11mA
            led:fade L +5mA 60min; led:pattern L 10mA 60min; led:set L +1mA      | 11mA
            """)
    void aStepStartsFromTheTargetOnlyOfAnEarlierStepsFade(String line, String requested) throws Exception {
        Light light = lit("CAT3614", "10mA");

        run(line.replace(" L", " " + light.name()));

        assertThat(light.requested()).hasToString(requested);
    }

    @Test
    void aStepMovesEachLightOfADeviceFromItsOwnLevel() throws Exception {
        run("led:add NAME-2 chip=CAT3616 transport=sim pin.enm=5 pin.ens=6; led:set NAME-2.main 10mA");

        assertThat(run("led:set NAME-2 +3mA"))
                .isEqualTo("%s-2.main  13.00 mA\n%s-2.sub   3.00 mA".formatted(name, name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (led:get NAME) milliamps                  | 12.29
            (led:set NAME 0) lit                      | false
            (led:info NAME) status                    | ready
            ((led:info NAME) info) chip               | CAT3648
            (((led:chips) items) get 0) name          | CAT3614
            (sim:rset CAT3648 20mA) get exact         | 3.75 kΩ
            (sim:cpwm 1kHz) get cpwm                  | 47 nF
            (sim:check CAT3643 rset=2.7k) get result  | not recommended
            (((sim:sweep NAME) items) get 0) get vin  | 4.20 V
            (led:get NAME) equals '12.29 mA'          | true
            (led:get NAME) equals '12.30 mA'          | false
            (led:list) contains CAT3648               | true
            (led:get NAME) startsWith '12.'           | true
            (led:get NAME) endsWith mA                | true
            (led:get NAME) matches '.* mA'            | true
            ((led:get NAME) split ' ') 1              | mA
            """)
    void aScriptCanAskAResultForItsParts(String line, String printed) throws Exception {
        assertThat(run(line)).contains(printed).hasLineCount(1);
    }

    /** The same call is made on the result and on a real string, which is what release 1.0.0 returned. */
    @ParameterizedTest
    @ValueSource(strings = {"led:off NAME", "led:chips", "sim:cpwm 1 kHz"})
    void everyMethodOfStringWorksOnAResult(String command) throws Exception {
        List<String> calls = new ArrayList<>();
        for (Method method : String.class.getMethods()) {
            List<String> arguments = Arrays.stream(method.getParameterTypes())
                    .map(SAMPLE_ARGUMENTS::get)
                    .toList();
            if (method.getDeclaringClass() != Object.class && !arguments.contains(null)) {
                String call = method.getName() + " " + String.join(" ", arguments);
                // A number is no charset, a real string's compareTo fails on one, and static methods ignore the result.
                boolean needsWord = Modifier.isStatic(method.getModifiers()) || call.matches("(getBytes|compareTo) .*");
                calls.add(needsWord ? call.replace("0.00", "UTF-8") : call);
            }
        }
        assertThat(calls).hasSizeGreaterThan(60);

        String setUp = "result = (" + command + "); string = ($result toString); ";
        for (String call : calls) {
            assertThat(outcome(setUp + "$result " + call))
                    .as(call)
                    .doesNotContain("Cannot coerce")
                    .isEqualTo(outcome(setUp + "$string " + call));
        }
    }

    /** What a line prints or throws, without the addresses that arrays and streams print. */
    private String outcome(String line) {
        try {
            return run(line).replaceAll("@\\p{XDigit}+", "");
        } catch (Exception thrown) {
            return thrown.toString();
        }
    }

    @Test
    void jsonHasTheFieldsOfTheMqttState() throws Exception {
        // As in MQTT, brightness is what was asked for: 12 of 20.05 mA, in 255ths.
        String summary = "{'name':'" + name + "','state':'ON','brightness':153,'milliamps':12.291,"
                + "'color_mode':'brightness','effect':'off','status':'ready','percent':61.29,'chip':'CAT3648','transport':'sim'";

        assertThat(run("led:list --json").replace('"', '\''))
                .startsWith("[{")
                .contains(summary + "}")
                .endsWith("}]");
        assertThat(run("led:get NAME --json").replace('"', '\'')).isEqualTo(summary + "}");
        assertThat(run("led:set --json NAME 12 mA").replace('"', '\'')).isEqualTo(summary + "}");
        assertThat(run("sim:probe NAME --json")).contains("\"group_milliamps\":[12.291]");
        assertThat(run("led:info NAME --json").replace('"', '\''))
                .startsWith(summary)
                .contains("'max_milliamps':20.053,'levels':[0.0,0.647,", "'pulses':12,'recoveries':0")
                .hasLineCount(1);
        assertThat(run("led:add NAME-2 chip=CAT3616 transport=sim pin.enm=5 pin.ens=6; led:info --json NAME-2"))
                .matches("\\[\\{.*-2\\.main.*},\\{.*-2\\.sub.*}]");
        assertThat(run("led:set NAME-2 +0.1 --json")).matches("\\[(\\{[^}]*\"milliamps\":1.0,[^}]*},?){2}]");
    }

    @Test
    void everyCommandHasHelp() throws Exception {
        List<String> described = new ArrayList<>();
        for (ServiceReference<?> commands :
                CONTEXT.getAllServiceReferences(null, "(|(osgi.command.scope=led)(osgi.command.scope=sim))")) {
            Object functions = commands.getProperty("osgi.command.function");
            for (String function :
                    functions instanceof String[] several ? several : new String[] {(String) functions}) {
                assertThat(CONTEXT.getService(commands).getClass().getMethods())
                        .as(function)
                        .anyMatch(method ->
                                method.getName().equals(function) && method.isAnnotationPresent(Descriptor.class));
                assertThat(CONTEXT.getService(commands).getClass().getMethods())
                        .as("%s delivers its result", function)
                        .anyMatch(method -> method.getName().equals("_main") || function.equals("wait"));
                described.add(function);
            }
        }
        assertThat(described).contains("set", "wait", "pins", "probe");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            led:on NAME                   | 12.291
            led:off NAME                  | 0.0
            led:toggle NAME               | 0.0
            led:up NAME                   | 12.938
            led:down NAME 2               | 10.997
            led:resync NAME               | 12.291
            led:stop NAME                 | 12.291
            led:fade NAME 100 20ms --wait | 20.053
            """)
    void everyCommandThatPrintsACurrentTakesJson(String command, String milliamps) throws Exception {
        assertThat(run(command + " --json"))
                .startsWith("{\"name\":\"" + name)
                .contains("\"milliamps\":" + milliamps + ",");
    }

    @Test
    void theSimulatorsChangesTakeJsonToo() throws Exception {
        assertThat(run("sim:set NAME vin=3.6 V --json")).contains("\"group_milliamps\":[12.291]");
        assertThat(run("sim:fault NAME --json clear")).contains("\"group_milliamps\":[12.291]");
    }

    @Test
    void offAllListsEveryLightEvenIfThereIsOnlyOne() throws Exception {
        assertThat(run("led:off --all --json")).startsWith("[{").endsWith("}]");
        Light other = lit("CAT3614", "7mA");
        run("led:on NAME");

        assertThat(run("led:off --all")).hasLineCount(2).containsPattern(name + " +0.00 mA");
        assertAt(other, 0);
        assertAt(devices().lights(name).get(0), 0);
        assertThatThrownBy(() -> run("led:off --all NAME")).hasMessageStartingWith("usage: led:off");
    }

    @Test
    void aFadeThatIsWaitedForGivesItsEndOrFails() throws Exception {
        Light light = devices().lights(name).get(0);
        assertThat(run("led:fade NAME 25 50ms --wait")).isEqualTo("5.18 mA");
        assertAt(light, 5.175);
        assertThatThrownBy(() -> run("led:fade NAME 25 1s --json")).hasMessageStartingWith("usage: led:fade");

        FutureTask<String> waiting = new FutureTask<>(() -> run("led:fade NAME 100 60min --wait"));
        new Thread(waiting).start();
        soon().until(() -> !light.state().effect().isEmpty());
        run("led:off NAME");

        assertThatThrownBy(waiting::get).hasMessageContaining(name + ": the fade did not finish");
    }

    @Test
    void aDefinitionThatRenamesMayRunTwiceButReplacesNoOtherDevice() throws Exception {
        for (String device : List.of("NAME", "NAME-fresh")) {
            String line = "led:define " + device + " chip=CAT3614 transport=sim name=" + device + "-other";
            run(line);
            String once = run("led:export");
            assertThat(run(line + "; led:export")).isEqualTo(once);
        }

        assertThatThrownBy(() -> run("led:define NAME-third chip=CAT3649 transport=sim name=NAME-other"))
                .hasMessageContaining(name + "-other");
        assertThat(run("led:export")).hasLineCount(2).doesNotContain("CAT3649");
    }

    @Test
    void aResultGoesIntoAFileWithItsWordsAsTheyWereTyped(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("out");
        run("led:add 007 chip=CAT3614 transport=sim");

        for (String command : List.of(
                "led:list", "led:export 007", "led:set 007 05", "sim:probe 007 --json", "sim:rset CAT3648 20mA")) {
            String text = run(command);
            assertThat(run(command + " > '" + file + "'")).isEmpty();
            assertThat(file).usingCharset(UTF_8).hasContent(text);
        }
        assertThat(run("reading = (led:get NAME); $reading name")).isEqualTo(name);
    }
}
