package org.dimwire.json;

import static org.assertj.core.api.Assertions.assertThat;

import org.dimwire.api.LightState;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.units.Current;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateJsonTest {
    /** A linear light of 20 mA. */
    static StateJson at(double requested, double milliamps, String effect) {
        return new StateJson(
                new LightState("lamp", Status.READY, "", Current.milliamps(milliamps), milliamps * 5, effect),
                requested);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a step that stays on its level   | 90.2 | 20 | ''    | "ON","brightness":230,"milliamps":20.0,
            a limit between two levels       | 100  | 14 | ''    | "ON","brightness":255,"milliamps":14.0,
            a fade to off of a dark light    | 0    | 0  | fade  | "OFF","brightness":0,"milliamps":0.0,
            a fade to 0 % of a lit one       | 0    | 8  | fade  | "OFF","brightness":0,"milliamps":8.0,
            the start of a fade from off     | 90.2 | 0  | fade  | "ON","brightness":230,"milliamps":0.0,
            the middle of that fade          | 90.2 | 8  | fade  | "ON","brightness":230,"milliamps":8.0,
            the dimmest request              | 0.03 | 1  | ''    | "ON","brightness":1,
            a light that has gone dark       | 50   | 0  | ''    | "OFF","brightness":0,
            a light that has not gone off    | 0    | 8  | ''    | "ON","brightness":102,
            the dark step of a pattern       | 20   | 0  | blink | "ON","brightness":51,"color_mode"
            a pattern on a light that is off | 0    | 20 | blink | "ON","color_mode":"brightness","effect":"blink"
            """)
    void reportsTheRequestAndTheLevelReached(
            String what, double requested, double milliamps, String effect, String start) {
        assertThat(at(requested, milliamps, effect).toString()).startsWith("{\"state\":" + start);
    }

    @Test
    void aReasonStaysText() {
        String reason = "no \"driver\"\n\\ </script> ü";
        LightState waiting = new LightState("lamp", Status.WAITING, reason, Current.ZERO, 0, "");
        String json = new StateJson(waiting, 0).toString();
        assertThat(json).hasLineCount(1);
        assertThat(Json.readObject(json)).containsEntry("status", "waiting").containsEntry("reason", reason);
    }
}
