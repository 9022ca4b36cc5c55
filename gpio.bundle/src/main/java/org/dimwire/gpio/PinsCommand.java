package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.LightException;
import org.dimwire.gpio.kernel.Kernel;
import org.dimwire.gpio.kernel.Libc;
import org.dimwire.gpio.line.Board;
import org.dimwire.gpio.line.GpioChip;
import org.dimwire.gpio.line.GpioChip.LineInfo;
import org.dimwire.gpio.line.PiHeader;
import org.dimwire.gpio.pwm.PwmChip;
import org.dimwire.gpio.pwm.Sysfs;
import org.dimwire.support.Arguments;
import org.dimwire.support.Printout;
import org.dimwire.support.Table;
import org.dimwire.support.shell.Commands;
import org.osgi.service.component.annotations.Component;

/** The shell command {@code led:pins}. */
@Component(
        immediate = true,
        service = PinsCommand.class,
        property = {"osgi.command.scope=led", "osgi.command.function=pins"})
public final class PinsCommand implements Commands {
    private final Kernel kernel;
    private final Path dev;
    private final Sysfs sysfs;

    /** Uses this machine's real devices. */
    public PinsCommand() {
        this(new Libc(), Board.DEV, Sysfs.REAL);
    }

    PinsCommand(Kernel kernel, Path dev, Sysfs sysfs) {
        this.kernel = kernel;
        this.dev = dev;
        this.sysfs = sysfs;
    }

    /** Prints a table for each GPIO chip, and a table of the PWM chips. The result's items are the GPIO lines. */
    @Descriptor("list the GPIO lines and who holds them")
    public Printout pins(@Descriptor("[GPIO_CHIP]: a path, name or label; every chip by default") String... words) {
        Optional<String> wanted =
                Arguments.expect(words, 0, 1, "led:pins [CHIP]").stream().findFirst();
        StringJoiner text = new StringJoiner("\n\n");
        List<Map<String, String>> items = new ArrayList<>();
        try {
            Board board = Board.read(kernel, dev, wanted);
            for (GpioChip chip : board.chips()) {
                Table lines = lines(chip);
                text.add(chip + "\n" + lines + (chip.isPiHeader() ? "\n" + PiHeader.PULLS : ""));
                for (Map<String, String> line : lines.byHeading()) {
                    line.put("chip", chip.name());
                    items.add(line);
                }
            }
            board.failures().forEach(failure -> text.add(failure.getMessage()));
            List<PwmChip> pwm = wanted.isEmpty() ? PwmChip.all(sysfs) : List.of();
            if (!pwm.isEmpty()) {
                Table table = new Table().row("PWM CHIP", "DEVICE", "CHANNELS");
                pwm.forEach(chip -> table.row(chip.name(), shown(chip.device()), chip.channels()));
                text.add(table.toString());
            }
        } catch (IOException failure) {
            throw new LightException(String.valueOf(failure.getMessage()));
        }
        return new Printout(text.toString(), Map.of(), items);
    }

    private Table lines(GpioChip chip) {
        Map<Integer, String> peripherals = PiHeader.peripherals(kernel, dev, chip);
        Table table = new Table().row("LINE", "NAME", "DIRECTION", "HELD BY");
        for (LineInfo line : chip.lines()) {
            String peripheral = peripherals.getOrDefault(line.offset(), "");
            String direction = line.output() ? "output" : "input";
            table.row(
                    line.offset(),
                    shown(line.name()),
                    peripheral.isEmpty() ? direction : "-",
                    shown(line.holder().isEmpty() ? peripheral : line.holder()));
        }
        return table;
    }

    private static String shown(String text) {
        return text.isEmpty() ? "-" : text;
    }
}
