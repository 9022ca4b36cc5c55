package org.dimwire.gpio;

import java.io.IOException;
import java.nio.file.Path;

/** Claims and releases lines as {@link Cdev} does, and makes their edges in the {@link Registers}. */
record MappedLines(Kernel kernel, Path dev) implements LineProvider {
    @Override
    public Claim claim(Line line, String holder, boolean high) throws IOException {
        Registers registers = Registers.map(kernel, dev, line.chip());
        HeldLines held = new HeldLines();
        try {
            Claim claim = held.add(new Cdev(kernel).claim(line, holder, high));
            if (registers.function(line.offset()) != Registers.Function.OUTPUT) {
                throw new IOException("the registers do not show " + line + " as an output once it is one");
            }
            return new Claim(registers.output(line), () -> {
                registers.close();
                claim.release().run();
            });
        } catch (IOException | RuntimeException | Error failure) {
            registers.close();
            held.closeAfter(failure);
            throw failure;
        }
    }
}
