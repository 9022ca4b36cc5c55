package org.dimwire.sim;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dimwire.sim.capture.Replay;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.support.Arguments;

/** Writes small captures, replays them and picks their reports apart. */
final class Captures {
    private Captures() {}

    /** The words of a wiring are a part number and the keys of the replay. */
    static String replay(String wiring, byte[] capture) throws IOException {
        List<String> words = List.of(wiring.split(" "));
        return Replay.report(
                Datasheet.named(words.get(0)),
                new ByteArrayInputStream(capture),
                Arguments.pairs(words.subList(1, words.size()), ""));
    }

    static String replay(String wiring, String capture) throws IOException {
        return replay(wiring, capture.getBytes(StandardCharsets.UTF_8));
    }

    /** One wire, en, that starts low and toggles after each of these ticks but the last, which ends the capture. */
    static String toggling(String timescale, long... ticks) {
        StringBuilder vcd = new StringBuilder(header(timescale, "en") + "#0 0a\n");
        long time = 0;
        for (int i = 0; i < ticks.length; i++) {
            time += ticks[i];
            vcd.append('#').append(time).append(i == ticks.length - 1 ? "\n" : " " + (i + 1) % 2 + "a\n");
        }
        return vcd.toString();
    }

    /** One line, that gives the wires the codes a, b and so on. */
    static String header(String timescale, String... wires) {
        return IntStream.range(0, wires.length)
                .mapToObj(i -> "$var wire 1 " + (char) ('a' + i) + " " + wires[i] + " $end ")
                .collect(Collectors.joining("", "$timescale " + timescale + " $end ", "$enddefinitions $end\n"));
    }

    /** The text of the rows with this key, without times and counts of pulses. */
    static List<String> rows(String report, String key) {
        return report.lines()
                .filter(line -> line.startsWith(key + " "))
                .map(line -> line.substring(key.length())
                        .strip()
                        .replaceFirst("^-?[\\d.]+ s  ", "")
                        .replaceFirst(" after \\d+ pulses?$", ""))
                .toList();
    }
}
