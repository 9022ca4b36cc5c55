package org.dimwire.sim;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.driver.Settings;
import org.dimwire.api.units.Current;
import org.dimwire.sim.chip.Datasheet;
import org.dimwire.sim.chip.Part;
import org.dimwire.sim.design.Check;
import org.dimwire.sim.design.Design;
import org.dimwire.sim.design.PwmFilter;
import org.dimwire.sim.design.Rset;
import org.dimwire.sim.design.Series;
import org.dimwire.sim.design.Sweep;
import org.dimwire.sim.picture.Chart;
import org.dimwire.support.Arguments;
import org.dimwire.support.Printout;
import org.dimwire.support.Quantity;
import org.dimwire.support.Text;
import org.dimwire.support.shell.Commands;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands that help to design a board.
 *
 * <p>The methods take a {@link CommandSession}, so this class needs the Gogo shell. The component is therefore delayed:
 * the class is loaded only when a shell asks for the service, and a host without Gogo never loads it.
 */
@Component(
        service = DesignCommands.class,
        property = {
            "osgi.command.scope=sim",
            "osgi.command.function=rset",
            "osgi.command.function=cpwm",
            "osgi.command.function=check",
            "osgi.command.function=sweep"
        })
public final class DesignCommands implements Commands {
    private static final String RSET = "CHIP CURRENT [series=E12|E24|E96]";
    private static final String CPWM = "FREQUENCY";
    private static final String CHECK = "NAME|CHIP [key=value ...]";
    private static final String SWEEP = "NAME|CHIP [FILE.csv] [FILE.svg] [key=value ...]";

    private final Board board;

    /** Creates the commands. They take a chip's part number, or the name of a simulated device on this board. */
    @Activate
    public DesignCommands(@Reference Board board) {
        this.board = board;
    }

    @Descriptor("find the standard RSET for a full-scale current, and the current that it really gives")
    public Printout rset(@Descriptor(RSET) String... typed) {
        CommandWords words = CommandWords.parse(Arguments.joinUnits(1, typed), 2, 0, "sim:rset " + RSET);
        Settings settings = words.settings(List.of("series"));
        List<Series> series = settings.has("series")
                ? List.of(Series.valueOf(settings.choice("series", "E12", "E24", "E96")))
                : List.of(Series.E24, Series.E96);
        double milliamps = 1000 * Quantity.CURRENT.parse(words.plain().get(1));
        return Rset.nearest(Datasheet.named(words.plain().get(0)), milliamps, series)
                .report();
    }

    @Descriptor("find the CAT3649's C_PWM for a PWM frequency, and the power-up time that it costs")
    public Printout cpwm(@Descriptor(CPWM) String... typed) {
        String frequency = Arguments.expect(Arguments.joinUnits(0, typed), 1, 1, "sim:cpwm " + CPWM)
                .get(0);
        return PwmFilter.at(Quantity.FREQUENCY.parse(frequency)).report();
    }

    @Descriptor("check a simulated device, or a chip with the settings given, against the datasheet's limits")
    public Printout check(
            @Descriptor(CHECK + "; keys: rset, current, leds, vin, vf, temperature, cpwm, pwm.frequency")
                    String... typed) {
        CommandWords words = CommandWords.parse(Arguments.joinUnits(1, typed), 1, 0, "sim:check " + CHECK);
        Design design = subject(words.plain().get(0), chip -> chip.part().fullScale());
        return Check.report(design.with(words.settings(design.keys())));
    }

    @Descriptor("sweep the supply of a simulated device or a chip: a table, and CSV and a chart if files are named")
    public Printout sweep(
            CommandSession session,
            @Descriptor(SWEEP + "; keys: from, to, step, rset, current, leds, vf, temperature") String... typed) {
        CommandWords words = CommandWords.parse(Arguments.joinUnits(1, typed), 1, 2, "sim:sweep " + SWEEP);
        Design design = subject(words.plain().get(0), DesignCommands::presentCurrent);
        Settings settings = words.settings(Sweep.keys(design));
        Sweep sweep = Sweep.of(design.with(settings), settings);
        List<String> names = words.plain().subList(1, words.plain().size());
        for (String name : names) {
            if (!UserFiles.hasExtension(name, ".csv") && !UserFiles.hasExtension(name, ".svg")) {
                throw new IllegalArgumentException(
                        Text.quote(name) + " is not a .csv or .svg file; usage: sim:sweep " + SWEEP);
            }
        }
        for (String name : names) {
            boolean csv = UserFiles.hasExtension(name, ".csv");
            String content = csv ? sweep.csv() : Chart.draw(sweep);
            new UserFiles(session.currentDir()).write(name, csv ? ".csv" : ".svg", out -> out.write(content));
        }
        return sweep.report();
    }

    /**
     * Returns the design of the simulated device with this name, or the default design of the chip with this part
     * number. A name can be both, as the demo board has a device called {@code cat3648}. Such a name means the device
     * only if it is typed in the same letter case as the device's name.
     */
    private Design subject(String name, Function<SimChip, Current> current) {
        Optional<Datasheet> named = Datasheet.find(name);
        Optional<SimChip> device =
                board.find(name).filter(chip -> named.isEmpty() || chip.name().equals(name));
        if (device.isEmpty()) {
            return Design.of(named.orElseThrow(() -> new IllegalArgumentException(Text.quote(name)
                    + " is neither a device with transport = sim nor a chip: " + Datasheet.choices())));
        }
        SimChip chip = device.get();
        Part part = chip.part();
        Datasheet sheet = part.datasheet()
                .orElseThrow(() -> new IllegalArgumentException(
                        chip.name() + ": the simulator has no electrical model of the " + part.name()));
        return new Design(sheet, part.leds(), current.apply(chip), chip.conditions(), part.pwmPeriod());
    }

    private static Current presentCurrent(SimChip chip) {
        return chip.probe().currents().stream()
                .filter(current -> !current.isZero())
                .max(Current::compareTo)
                .orElse(chip.part().fullScale());
    }
}
