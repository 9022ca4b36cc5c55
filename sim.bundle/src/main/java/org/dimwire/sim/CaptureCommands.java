package org.dimwire.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.driver.Chip;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Waveform;
import org.dimwire.sim.capture.Replay;
import org.dimwire.sim.capture.VcdWriter;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.sim.chip.Part;
import org.dimwire.sim.chip.Trace;
import org.dimwire.sim.picture.Plot;
import org.dimwire.support.Arguments;
import org.dimwire.support.OrderingCode;
import org.dimwire.support.Printout;
import org.dimwire.support.Text;
import org.dimwire.support.shell.Commands;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands that write, draw and replay the edges on a chip's wires.
 *
 * <p>The methods take a {@link CommandSession}, so this class needs the Gogo shell. The component is therefore delayed:
 * the class is loaded only when a shell asks for the service, and a host without Gogo never loads it.
 */
@Component(
        service = CaptureCommands.class,
        property = {
            "osgi.command.scope=sim",
            "osgi.command.function=trace",
            "osgi.command.function=replay",
            "osgi.command.function=plot"
        })
public final class CaptureCommands implements Commands {
    private static final String TRACE = "NAME FILE.vcd";
    private static final String PLOT = "NAME FILE.svg [edges=N]";
    private static final String REPLAY = "CHIP FILE [WIRE] [key=value ...]";

    private final Board board;
    private final BundleContext context;

    /** Creates the commands. The context is used to find the drivers of chips that the simulator has no model of. */
    @Activate
    public CaptureCommands(@Reference Board board, BundleContext context) {
        this.board = board;
        this.context = context;
    }

    @Descriptor("write the edges on a simulated chip's wires to a VCD file; at least the last 100,000 are kept")
    public String trace(CommandSession session, @Descriptor(TRACE) String... typed) {
        List<String> words = Arguments.expect(typed, 2, 2, "sim:trace " + TRACE);
        Trace.Recording recording = board.chip(words.get(0)).recording();
        new UserFiles(session.currentDir()).write(words.get(1), ".vcd", out -> VcdWriter.write(recording, out));
        return "Wrote " + recording.edges() + " edges to " + words.get(1);
    }

    @Descriptor("decode a VCD, CSV or PulseView capture as a chip would: currents over time, and violations")
    public Printout replay(
            CommandSession session,
            @Descriptor(
                            REPLAY
                                    + ", with the keys rset, wrap, pin.enm, pin.ens, pwm, start, hold, rows, resolution, timescale, vlo, vhi")
                    String... typed) {
        CommandWords words = CommandWords.parse(Arguments.joinUnits(2, typed), 2, 1, "sim:replay " + REPLAY);
        Function<Settings, Part> chip = chip(words);
        Map<String, String> settings = new HashMap<>(words.pairs());
        if (words.plain().size() > 2 && settings.put("pin", words.plain().get(2)) != null) {
            throw new IllegalArgumentException("give the wire after the file or as pin, not both");
        }
        return new UserFiles(session.currentDir())
                .read(words.plain().get(1), file -> Replay.report(chip, file, settings));
    }

    @Descriptor("draw the latest edges of a simulated chip as SVG, with the LED current and any violations")
    public String plot(CommandSession session, @Descriptor(PLOT) String... typed) {
        CommandWords words = CommandWords.parse(typed, 2, 0, "sim:plot " + PLOT);
        Settings settings = words.settings(List.of("edges"));
        int edges = settings.has("edges") ? settings.integer("edges", 1, Waveform.MOST_EDGES) : Plot.EDGES;
        SimChip chip = board.chip(words.plain().get(0));
        String svg = Plot.draw(chip.name(), chip.history(edges));
        new UserFiles(session.currentDir()).write(words.plain().get(1), ".svg", out -> out.write(svg));
        return "Drew " + chip.name() + " in " + words.plain().get(1);
    }

    /**
     * Finds the chip that the command's first word names, and returns a function that builds the chip's {@link Part}
     * from settings. The function uses the simulator's own model if there is one, and otherwise the description from
     * the chip's driver. A key that neither the chip nor the replay takes is refused.
     */
    private Function<Settings, Part> chip(CommandWords words) {
        InstalledDrivers drivers = new InstalledDrivers(context);
        Set<String> parts = new TreeSet<>(drivers.parts());
        Arrays.stream(Datasheet.values()).forEach(sheet -> parts.add(sheet.name()));
        String code = words.plain().get(0);
        String part = OrderingCode.partOf(code, parts)
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(code) + " is not " + Text.either(parts)));
        Set<String> keys = new LinkedHashSet<>(Replay.KEYS);
        Optional<Datasheet> sheet = Datasheet.find(part);
        if (sheet.isPresent()) {
            keys.addAll(Part.keys(sheet.get()));
            words.settings(keys);
            return settings -> Part.of(sheet.get(), settings);
        }
        return settings -> {
            Chip described = drivers.describe(part, key -> {
                keys.add(key);
                return settings.find(key);
            });
            keys.addAll(described.pins());
            described.pwm().ifPresent(pwm -> keys.add(Part.PWM));
            words.settings(keys);
            return Part.describedBy(part, described);
        };
    }
}
