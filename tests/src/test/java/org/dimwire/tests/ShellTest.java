package org.dimwire.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.LightState;
import org.dimwire.api.sim.Probe;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.ServiceReference;

class ShellTest extends InFramework {
    private final String name = freshName();

    private Object run(String line) throws Exception {
        return gogo(line.replace("NAME", name));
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
            """)
    void printsTheCurrentReached(String line, String printed) throws Exception {
        assertThat(run(line)).isEqualTo(printed);
        assertAt(published(name), Double.parseDouble(printed.replace(" mA", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            led:set                         | usage: led:set NAME VALUE
            led:set NAME                    | usage: led:set NAME VALUE
            led:set NAME 12 mA              | usage: led:set NAME VALUE
            led:set NAME NaN                | 'NaN' is not a brightness: give 0 to 100
            led:set NAME -5                 | '-5' is not a brightness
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
    void aDevicesNameStandsForBothOfItsLights() throws Exception {
        run(
                "led:add NAME-2 chip=CAT3616 transport=sim pin.enm=5 pin.ens=6; led:set NAME-2 10mA; led:set NAME-2.sub 4mA");
        assertThat(run("led:get NAME-2")).isEqualTo("%s-2.main  10.00 mA\n%s-2.sub   4.00 mA".formatted(name, name));
    }

    @Test
    void reportsShowWhatThereIs() throws Exception {
        assertThat((String) run("led:list")).containsPattern(name + " +CAT3648 +sim +12.29 mA +61 % +ready");
        assertThat((String) run("led:info NAME"))
                .containsPattern("pulses +12\nrecoveries +0")
                .contains("31 lit, from 0.65 mA to 20.05 mA", "a supply of 2.50 V to 5.50 V, and up to 30.00 mA");
        assertThat((String) run("led:chips")).contains("CAT3614", "CAT3616", "CAT3643", "CAT3648", "CAT3649");
        assertThat((String) run("led:transports")).contains("gpio", "serial", "sim");
        assertThat((String) run("led:configure NAME chip=CAT3649 rset=; led:set NAME 1; led:info NAME"))
                .contains("0.78 mA (typically 0.40 mA)");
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
                described.add(function);
            }
        }
        assertThat(described).contains("set", "wait", "pins", "probe");
    }
}
