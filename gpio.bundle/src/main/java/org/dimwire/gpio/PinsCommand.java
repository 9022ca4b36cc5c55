package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.felix.service.command.Descriptor;
import org.dimwire.api.LightException;
import org.dimwire.gpio.GpioChip.LineInfo;
import org.dimwire.support.Arguments;
import org.dimwire.support.Table;
import org.osgi.service.component.annotations.Component;

/** {@code led:pins}. */
@Component(
        immediate = true,
        service = PinsCommand.class,
        property = {"osgi.command.scope=led", "osgi.command.function=pins"})
public final class PinsCommand {
    private final Kernel kernel;
    private final Path dev;

    /** On this machine's own devices. */
    public PinsCommand() {
        this(new Libc(), GpioTransport.DEV);
    }

    PinsCommand(Kernel kernel, Path dev) {
        this.kernel = kernel;
        this.dev = dev;
    }

    /** A table for each chip. */
    @Descriptor("list the GPIO lines and who holds them")
    public String pins(@Descriptor("[CHIP]: a path, name or label; every chip by default") String... words) {
        Optional<String> wanted =
                Arguments.expect(words, 0, 1, "led:pins [CHIP]").stream().findFirst();
        Board board;
        try {
            board = Board.read(kernel, dev, wanted);
        } catch (IOException failure) {
            throw new LightException(String.valueOf(failure.getMessage()));
        }
        StringJoiner text = new StringJoiner("\n\n");
        for (GpioChip chip : board.chips()) {
            Table table = new Table().row("LINE", "NAME", "DIRECTION", "HELD BY");
            for (LineInfo line : chip.lines()) {
                table.row(line.offset(), shown(line.name()), line.output() ? "output" : "input", shown(line.holder()));
            }
            text.add(chip + "\n" + table);
        }
        board.failures().forEach(failure -> text.add(failure.getMessage()));
        return text.toString();
    }

    private static String shown(String text) {
        return text.isEmpty() ? "-" : text;
    }
}
