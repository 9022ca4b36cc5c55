package org.dimwire.sim.capture;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Probe.State;
import org.dimwire.sim.capture.Capture.Wire;
import org.dimwire.sim.chip.BrokenLimit;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.sim.chip.Level;
import org.dimwire.sim.chip.Logic;
import org.dimwire.sim.chip.Part;
import org.dimwire.support.Encodings;
import org.dimwire.support.Quantity;
import org.dimwire.support.Table;
import org.dimwire.support.Text;

/** Decodes a capture as a chip would, in memory that does not grow with it. Each line of the report starts with a key. */
public final class Replay {
    private static final List<String> KEYS = List.of("pin", "start", "hold", "rows", "resolution");
    private static final Map<String, String> KEY_OF_WIRE =
            Map.of("enm", "pin.enm", "ens", "pin.ens", Part.PWM, Part.PWM);
    private static final long HOLD = 1_000_000;
    private static final int ROWS = 200;
    private static final int MOST_ROWS = 20_000;

    private record Row(long time, String key, String text) {}

    private final Part part;
    private final List<Wire> wires;
    private final long resolution;
    private final boolean knowsStart;
    private final Timeline timeline;
    private final Player player;

    private Replay(Datasheet sheet, Capture capture, Map<String, String> given) {
        WireNames names = new WireNames(capture.wires());
        Map<String, String> values = new HashMap<>(given);
        KEY_OF_WIRE.forEach((wire, key) -> {
            if (names.has(wire)) {
                values.putIfAbsent(key, wire);
            }
        });
        capture.start().ifPresent(pulses -> values.putIfAbsent("start", pulses));
        Settings settings = Settings.of(values);
        part = Part.of(sheet, settings);
        wires = choose(part, names, settings);
        resolution = Math.max(1, nanos(settings, "resolution", capture.resolution()));
        knowsStart = settings.has("start");
        int rows = settings.has("rows") ? settings.integer("rows", 0, MOST_ROWS) : ROWS;
        timeline = new Timeline(nanos(settings, "hold", HOLD), rows);
        List<Integer> start = knowsStart ? settings.parse("start", "", this::pulses) : List.of();
        player = new Player(part, resolution, start, timeline);
    }

    /** The keys that a replay on this chip takes. */
    public static List<String> keys(Datasheet sheet) {
        return Stream.concat(Part.keys(sheet).stream(), KEYS.stream()).toList();
    }

    /**
     * Reads the whole capture and reports on it.
     *
     * @throws IllegalArgumentException for a wrong setting, or a malformed capture with its line
     */
    public static String report(Datasheet sheet, InputStream bytes, Map<String, String> settings) throws IOException {
        Capture capture = Capture.open(new Source(Encodings.reader(bytes)));
        Replay replay = new Replay(sheet, capture, settings);
        return replay.report(replay.player.finish(capture.read(replay.wires, replay.player)));
    }

    private String report(Optional<Logic> end) {
        Table table = new Table();
        table.row("chip", part.name());
        table.row("wires", perWire(wire -> "= " + Text.quote(wires.get(wire).name())));
        table.row("resolution", Quantity.format(Duration.ofNanos(resolution)));
        Stream.of(
                        timeline.brokenLimits()
                                .kept()
                                .map(broken -> new Row(broken.time(), "violation", broken.message())),
                        timeline.levels().kept().map(entry -> new Row(entry.time(), "level", describe(entry))),
                        timeline.bounds()
                                .kept()
                                .map(entry -> new Row(entry.time(), "leds", part.perGroup(entry.value()))))
                .flatMap(rows -> rows)
                .sorted(Comparator.comparingLong(Row::time))
                .forEach(row -> table.row(row.key(), BrokenLimit.seconds(row.time()) + "  " + row.text()));
        notes(end).forEach(note -> table.row("note", note));
        table.row("edges", perWire(wire -> Long.toString(player.edges(wire))));
        table.row("levels", timeline.levels().count());
        table.row("violations", timeline.brokenLimits().count());
        table.row("final", end.map(logic -> logic.level().describe(part)).orElse(State.UNDEFINED.toString()));
        end.filter(Logic::on)
                .ifPresent(logic -> timeline.cause().ifPresent(broken -> {
                    table.row("cause", "at " + BrokenLimit.seconds(broken.time()) + " " + broken.message());
                    if (!logic.shuttingDown() && logic.countedFromEnable()) {
                        table.row("intended", logic.counted().describe(part) + ", had every pulse counted");
                    }
                }));
        return table.toString();
    }

    private String describe(Lasting.Entry<Level> entry) {
        Level level = entry.value();
        boolean counted = level.state() == State.ENABLED && part.groups().size() == 1;
        return level.describe(part)
                + (counted ? " after " + entry.pulses() + (entry.pulses() == 1 ? " pulse" : " pulses") : "");
    }

    private List<String> notes(Optional<Logic> end) {
        List<String> notes = new ArrayList<>();
        long omitted = timeline.levels().omitted()
                + timeline.bounds().omitted()
                + timeline.brokenLimits().omitted();
        if (omitted > 0) {
            notes.add(
                    omitted + " rows from the middle are left out; rows=N lists up to " + MOST_ROWS + " of each kind");
        }
        if (player.beganHigh() && !knowsStart) {
            notes.add("the chip is enabled when the capture begins, so its count is unknown until a shutdown;"
                    + " if it had only just been enabled, add start=0");
        }
        if (player.gaps() > 0) {
            notes.add("the count is unknown from a gap in the capture until a shutdown; gaps: " + player.gaps());
        }
        if (resolution > part.limits().maxLow()) {
            notes.add("the resolution is coarser than the longest pulse, so the capture may have missed pulses");
        } else if (resolution > part.limits().minLow()) {
            notes.add("a pulse shorter than the resolution cannot be judged, and a sampling analyser may miss it");
        }
        if (end.filter(Logic::shuttingDown).isPresent()) {
            notes.add("the capture ends in a low that is not yet a sure shutdown");
        }
        return notes;
    }

    private String perWire(IntFunction<String> value) {
        return IntStream.range(0, wires.size())
                .mapToObj(wire -> part.wires().get(wire) + " " + value.apply(wire))
                .collect(Collectors.joining(", "));
    }

    /** One count for all groups, or one for each. */
    private List<Integer> pulses(String text) {
        List<Integer> pulses = Arrays.stream(text.split(",", -1))
                .map(count -> Quantity.whole(count, 0, 1024))
                .toList();
        int groups = part.groups().size();
        if (pulses.size() != 1 && pulses.size() != groups) {
            throw new IllegalArgumentException(
                    "give one count of pulses" + (groups > 1 ? ", or one for each group" : ""));
        }
        return pulses.size() == 1 ? Collections.nCopies(groups, pulses.get(0)) : pulses;
    }

    private static List<Wire> choose(Part part, WireNames names, Settings settings) {
        List<Wire> chosen = new ArrayList<>();
        chosen.add(settings.find("pin").map(names::named).orElseGet(names::enable));
        for (String wire : part.wires().subList(1, part.wires().size())) {
            Wire next = settings.parse(KEY_OF_WIRE.getOrDefault(wire, wire), "the name of a wire", names::named);
            if (chosen.stream().anyMatch(other -> other.code().equals(next.code()))) {
                throw new IllegalArgumentException(Text.quote(next.name())
                        + " is given for two pins; for pins that are tied together, give it once");
            }
            chosen.add(next);
        }
        return chosen;
    }

    private static long nanos(Settings settings, String key, long otherwise) {
        return settings.has(key) ? settings.parse(key, "", Quantity::duration).toNanos() : otherwise;
    }
}
