package org.dimwire.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.sim.Waveform;
import org.dimwire.sim.capture.Replay;
import org.dimwire.sim.capture.VcdWriter;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.sim.chip.Trace;
import org.dimwire.sim.picture.Plot;
import org.dimwire.support.Arguments;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands that write and read the history of wires. The component is delayed, so that a host without Gogo never
 * loads a class whose methods name {@link CommandSession}.
 */
@Component(
        service = CaptureCommands.class,
        property = {
            "osgi.command.scope=sim",
            "osgi.command.function=trace",
            "osgi.command.function=replay",
            "osgi.command.function=plot"
        })
public final class CaptureCommands {
    private static final String TRACE = "NAME FILE.vcd";
    private static final String PLOT = "NAME FILE.svg [edges=N]";
    private static final String REPLAY = "CHIP FILE [WIRE] [key=value ...]";

    private final Board board;

    /** Commands for the chips of this board. */
    @Activate
    public CaptureCommands(@Reference Board board) {
        this.board = board;
    }

    @Descriptor("write the wires of a simulated chip as VCD: its last 100,000 edges at least")
    public String trace(CommandSession session, @Descriptor(TRACE) String... typed) {
        List<String> words = Arguments.expect(typed, 2, 2, "sim:trace " + TRACE);
        Trace.Recording recording = board.chip(words.get(0)).recording();
        new UserFiles(session.currentDir()).write(words.get(1), ".vcd", out -> VcdWriter.write(recording, out));
        return "Wrote " + recording.edges() + " edges to " + words.get(1);
    }

    @Descriptor("decode a VCD or Saleae CSV capture as a chip would: currents over time, and violations")
    public String replay(
            CommandSession session,
            @Descriptor(REPLAY + "; keys: rset, wrap, pin.enm, pin.ens, pwm, start, hold, rows, resolution")
                    String... typed) {
        Words words = Words.parse(typed, 2, 1, "sim:replay " + REPLAY);
        Datasheet sheet = Datasheet.named(words.plain().get(0));
        words.settings(Replay.keys(sheet));
        Map<String, String> settings = new HashMap<>(words.pairs());
        if (words.plain().size() > 2 && settings.put("pin", words.plain().get(2)) != null) {
            throw new IllegalArgumentException("give the wire after the file or as pin, not both");
        }
        return new UserFiles(session.currentDir()).read(words.plain().get(1), in -> Replay.report(sheet, in, settings));
    }

    @Descriptor("draw the latest edges of a simulated chip as SVG, with the LED current and any violations")
    public String plot(CommandSession session, @Descriptor(PLOT) String... typed) {
        Words words = Words.parse(typed, 2, 0, "sim:plot " + PLOT);
        Settings settings = words.settings(List.of("edges"));
        int edges = settings.has("edges") ? settings.integer("edges", 1, Waveform.MOST_EDGES) : Plot.EDGES;
        SimChip chip = board.chip(words.plain().get(0));
        String svg = Plot.draw(chip.name(), chip.history(edges));
        new UserFiles(session.currentDir()).write(words.plain().get(1), ".svg", out -> out.write(svg));
        return "Drew " + chip.name() + " in " + words.plain().get(1);
    }
}
