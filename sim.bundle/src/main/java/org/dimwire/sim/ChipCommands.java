package org.dimwire.sim;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Fault;
import org.dimwire.api.sim.Fault.Kind;
import org.dimwire.sim.chip.ConditionKeys;
import org.dimwire.support.Arguments;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.shell.Commands;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands that inspect a simulated chip, change its conditions and give it faults. Each prints the chip's state.
 */
@Component(
        service = ChipCommands.class,
        immediate = true,
        property = {
            "osgi.command.scope=sim",
            "osgi.command.function=probe",
            "osgi.command.function=set",
            "osgi.command.function=fault"
        })
public final class ChipCommands implements Commands {
    private static final String PROBE = "NAME [--json]";
    private static final String SET = "NAME [vin=3.6V] [vf=3.3V] [temperature=25] [cpwm=47nF] [--json]";
    private static final String FAULT = "NAME open-led|shorted-led|unused-channel CHANNEL"
            + " | NAME output-short|overvoltage|undervoltage|thermal|brown-out"
            + " | NAME stall TIME [PULSE] | NAME slow TIME | NAME clear [FAULT [CHANNEL]]; each also with --json";
    private static final String FAULT_USAGE = "sim:fault " + FAULT;
    private static final List<String> EVENTS = List.of("brown-out", "stall", "slow", "clear");

    private final Board board;

    /** Creates the commands for the chips of this board. */
    @Activate
    public ChipCommands(@Reference Board board) {
        this.board = board;
    }

    @Descriptor("show what a simulated chip really does, and the timing violations it saw")
    public CharSequence probe(@Descriptor(PROBE) String... typed) {
        SimChip chip = board.chip(Arguments.expect(Arguments.without(Arguments.JSON, typed), 1, 1, "sim:probe " + PROBE)
                .get(0));
        return report(chip, typed);
    }

    @Descriptor("set a simulated chip's supply, LED forward voltage, die temperature or PWM filter")
    public CharSequence set(@Descriptor(SET) String... typed) {
        String[] joined = Arguments.joinUnits(1, Arguments.without(Arguments.JSON, typed));
        Arguments.expect(joined, 2, 5, "sim:set " + SET);
        CommandWords words = CommandWords.parse(joined, 1, 0, "sim:set " + SET);
        return change(words.plain().get(0), typed, chip -> {
            Settings settings = words.settings(ConditionKeys.of(chip.part().name()));
            chip.set(ConditionKeys.apply(chip.conditions(), settings));
        });
    }

    @Descriptor("give a simulated chip a fault, a brown-out or a stalled pulse, or clear its faults")
    public CharSequence fault(@Descriptor(FAULT) String... typed) {
        List<String> words =
                Arguments.expect(Arguments.joinUnits(1, Arguments.without(Arguments.JSON, typed)), 2, 4, FAULT_USAGE);
        List<String> rest = words.subList(2, words.size());
        return change(words.get(0), typed, chip -> {
            switch (spelling(words.get(1), EVENTS)) {
                case "brown-out" -> {
                    expect(rest, 0, 0, "brown-out");
                    chip.brownOut();
                }
                case "stall" -> {
                    expect(rest, 1, 2, "stall TIME [PULSE]");
                    int pulse = rest.size() > 1 ? Quantity.whole(rest.get(1), 1, 1_000_000) : 1;
                    chip.stall(pulse, Quantity.duration(rest.get(0)));
                }
                case "slow" -> {
                    expect(rest, 1, 1, "slow TIME");
                    chip.slowDown(Quantity.duration(rest.get(0)));
                }
                case "clear" -> {
                    if (rest.isEmpty()) {
                        chip.clearAll();
                    } else {
                        chip.clear(parse(chip, rest));
                    }
                }
                default -> chip.inject(parse(chip, words.subList(1, words.size())));
            }
        });
    }

    private CharSequence change(String name, String[] typed, Consumer<SimChip> change) {
        SimChip chip = board.chip(name);
        synchronized (chip) {
            try {
                change.accept(chip);
            } catch (IllegalArgumentException wrong) {
                String reason = String.valueOf(wrong.getMessage());
                String prefix = chip.name() + ": ";
                throw new IllegalArgumentException(reason.startsWith(prefix) ? reason : prefix + reason, wrong);
            }
            return report(chip, typed);
        }
    }

    private static CharSequence report(SimChip chip, String[] typed) {
        return Arguments.has(Arguments.JSON, typed) ? ProbeJson.of(chip) : new ProbeReport(chip);
    }

    private static Fault parse(SimChip chip, List<String> words) {
        Kind kind = Kind.valueOf(
                spelling(words.get(0), List.of()).toUpperCase(Locale.ROOT).replace('-', '_'));
        int channels = kind.ofChannel() ? 1 : 0;
        expect(words.subList(1, words.size()), channels, channels, kind + (kind.ofChannel() ? " CHANNEL" : ""));
        return new Fault(
                kind,
                kind.ofChannel() ? Quantity.whole(words.get(1), 1, chip.part().channels()) : 0);
    }

    /**
     * Returns the fault name, or the word from {@code others}, that the user means by {@code typed}. Letter case and
     * hyphens are ignored.
     */
    private static String spelling(String typed, List<String> others) {
        List<String> known = Stream.concat(Arrays.stream(Kind.values()).map(Kind::toString), others.stream())
                .toList();
        return known.stream()
                .filter(word -> word.replace("-", "").equalsIgnoreCase(typed.replaceAll("[-_ ]", "")))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(typed) + " is not " + Text.either(known)));
    }

    private static void expect(List<String> words, int min, int max, String usage) {
        Arguments.expect(words.toArray(String[]::new), min, max, "sim:fault NAME " + usage);
    }
}
