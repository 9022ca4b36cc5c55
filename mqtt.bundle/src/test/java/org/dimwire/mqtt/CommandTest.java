package org.dimwire.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTest {
    private static Command parse(String json) {
        return Command.parse(json.getBytes(UTF_8));
    }

    private static String calls(Command command) {
        FakeLight light = new FakeLight("lamp");
        command.applyTo(light);
        return String.join(", ", light.calls);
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
            """)
    void doesWhatHomeAssistantMeans(String json, String calls) {
        assertThat(calls(parse(json))).isEqualTo(calls);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ON                                   | 'ON' is not a JSON object such as
            42                                   | is not a JSON object
            null                                 | is not a JSON object
            [{"state":"ON"}]                     | is not a JSON object
            {"state":"ON"                        | is not a JSON object
            {"state":"ON"} x                     | is not a JSON object
            {"brightness":NaN}                   | is not a JSON object
            {}                                   | it asks for nothing
            {"transition":1}                     | it asks for nothing
            {"state":"ON","brigthness":5}        | 'brigthness' is not state, brightness,
            {"state":true}                       | state: 'true' is not ON or OFF
            {"state":"ON","brightness":256}      | brightness: '256' is not a number from 0 to 255
            {"brightness":-5}                    | is not a number from 0 to 255
            {"brightness":4294967297}            | is not a number from 0 to 255
            {"brightness":1e999}                 | is not a number from 0 to 255
            {"brightness":"5"}                   | brightness: '"5"' is not a number
            {"brightness":null}                  | is not a number
            {"brightness":5,"milliamps":5}       | not both
            {"state":"ON","transition":86401}    | transition: '86401' is not a number from 0 to 86400
            {"state":"ON","effect":"disco"}      | is not off, blink, breathe or heartbeat
            """)
    void refusesAllOfAPayloadThatIsWrongInPart(String json, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(json)).withMessageContaining(message);
    }

    @Test
    void takesAPayloadUpToTheLimitAndFromAFileWithAByteOrderMark() {
        String on = "{\"state\":\"ON\"}";
        assertThat(calls(parse("\uFEFF" + on + "\r\n"))).isEqualTo("set on");
        assertThat(calls(parse(on + " ".repeat(1024 - on.length())))).isEqualTo("set on");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(on + " ".repeat(1025 - on.length())))
                .withMessage("it is longer than 1024 bytes");
        assertThatIllegalArgumentException().isThrownBy(() -> parse("{\"state\":" + "[".repeat(1000)));
    }

    @Test
    void aMangledPayloadIsTakenOrRefusedInOneLine() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            byte[] payload =
                    "{\"state\":\"ON\",\"brightness\":12.5e1,\"flash\":2,\"effect\":\"\\u006fff\"}".getBytes(UTF_8);
            payload[random.nextInt(payload.length)] = (byte) random.nextInt(256);
            try {
                assertThat(calls(Command.parse(payload))).contains("play flash");
            } catch (IllegalArgumentException refused) {
                assertThat(refused.getMessage()).contains(" is not ").hasLineCount(1);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"brightness":51}   | {"brightness":102}             | set 40%
            {"brightness":51}   | {"state":"OFF"}                | set off
            {"brightness":51}   | {"state":"ON"}                 | set 20%
            {"state":"OFF"}     | {"state":"ON"}                 | set on
            {"state":"OFF"}     | {"state":"ON","flash":2}       | set off, play flash 2000ms
            {"brightness":51}   | {"state":"ON","effect":"blink"}| set 20%, play blink
            {"effect":"blink"}  | {"state":"ON"}                 | set on
            """)
    void aCommandThatReplacesAnotherEndsAsIfBothHadRun(String skipped, String latest, String calls) {
        assertThat(calls(parse(latest).replacing(parse(skipped)))).isEqualTo(calls);
    }

    @Test
    void complaintsAreLimitedByTheMinute() {
        List<String> log = new ArrayList<>();
        AtomicLong now = new AtomicLong();
        Complaints complaints = new Complaints(log::add, now::get);
        for (int i = 0; i < 1000; i++) {
            complaints.add("bad");
        }
        assertThat(log).hasSize(30).last().isEqualTo("bad (no more are logged this minute)");
        now.set(60_000_000_000L);
        complaints.add("worse");
        assertThat(log).last().isEqualTo("worse");
    }
}
