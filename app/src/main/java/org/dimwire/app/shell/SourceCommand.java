package org.dimwire.app.shell;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.shell.Invocation;
import org.jspecify.annotations.Nullable;

/** The command {@code source}. It takes the place of Gogo's own, so that a file is read like every other script. */
final class SourceCommand implements Function {
    /** The session's variable in which Gogo's {@code cd}, {@code ls} and {@code cat} keep the current folder. */
    static final String FOLDER = "_cwd";
    /** The session's variable that scripts read as {@code $0}. */
    private static final String SCRIPT_NAME = "0";
    /** How many files may run inside one another. Each takes threads, so a file that sources itself must be stopped. */
    private static final int DEEPEST = 16;

    private final Interpreter interpreter;
    private final AtomicInteger depth = new AtomicInteger();

    SourceCommand(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    /** Runs the file up to its first failure. Returns the last command's result, and prints the earlier results. */
    @Override
    public @Nullable Object execute(CommandSession session, List<Object> arguments) throws IOException {
        if (arguments.size() != 1) {
            throw new Refusal("usage: source FILE or URL");
        }
        String name = String.valueOf(arguments.get(0));
        URI address = name.matches("\\p{Alpha}[\\w+.-]+:/.*|(file|jar):.*")
                ? URI.create(name)
                : ((File) session.get(FOLDER)).toPath().resolve(name).toUri();
        Object outerScript = session.put(SCRIPT_NAME, address);
        depth.incrementAndGet();
        try (InputStream in = open(address)) {
            return run(session, new ScriptReader(Lines.of(in)));
        } catch (Refusal failure) {
            throw new Refusal(name + ": " + failure.getMessage());
        } finally {
            depth.decrementAndGet();
            session.put(SCRIPT_NAME, outerScript);
        }
    }

    private @Nullable Object run(CommandSession session, ScriptReader script) throws IOException {
        Invocation invocation = Invocation.current();
        // A result is held back until it is known not to be the last.
        AtomicReference<@Nullable Object> held = new AtomicReference<>();
        try {
            for (Optional<Piece> piece = script.next(); piece.isPresent(); piece = script.next()) {
                interpreter.run(piece.get(), command -> {
                    invocation.print(Interpreter.textOf(session, held.getAndSet(null)));
                    held.set(command.call());
                });
            }
            return held.getAndSet(null);
        } finally {
            invocation.print(Interpreter.textOf(session, held.get()));
        }
    }

    private InputStream open(URI address) throws IOException {
        if (depth.get() > DEEPEST) {
            throw new Refusal("files source one another more than " + DEEPEST + " deep");
        } else if (!address.getScheme().equals("file") || address.isOpaque() || address.getHost() != null) {
            return address.toURL().openStream();
        } else if (Files.isDirectory(Path.of(address))) {
            throw new Refusal("it is a folder");
        }
        return Files.newInputStream(Path.of(address));
    }
}
