package org.dimwire.gpio;

import com.pi4j.context.Context;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Claims lines through {@link CdevOutputProvider}. */
record Cdev(Kernel kernel) implements LineProvider {
    @Override
    public Claim claim(Line line, String holder, boolean high) throws IOException {
        // A context admits each offset once, whatever its chip, so lines do not share one. It has no threads.
        CdevOutputProvider provider = new CdevOutputProvider(kernel, line.chip());
        Context context = Contexts.with(provider);
        try {
            Claim claim = provider.create(Contexts.output(context, line, holder, high)).claim;
            return new Claim(claim.output(), context::shutdown);
        } catch (UncheckedIOException failure) {
            context.shutdown();
            throw failure.getCause();
        }
    }
}
