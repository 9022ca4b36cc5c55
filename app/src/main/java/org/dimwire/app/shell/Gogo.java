package org.dimwire.app.shell;

import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Dictionary;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.dimwire.app.bundles.BundleNames;
import org.dimwire.support.Dictionaries;
import org.dimwire.support.shell.Invocation;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * Runs the Gogo command shell. Its runtime is part of the launcher instead of a bundle, so updating or refreshing a
 * bundle cannot end a session.
 */
public final class Gogo {
    private final BundleContext context;
    private final CommandProcessor processor;
    private final InstalledNames installed;
    private final Help help;

    public Gogo(BundleContext context) throws Exception {
        this.context = context;
        new GogoRuntime().start(context);
        processor = context.getService(context.getServiceReference(CommandProcessor.class));
        context.registerService(Converter.class, new ShortNames(), null);
        installed = new InstalledNames(context);
        help = new Help(context, installed);
        add("felix", help, "help");
        add("gogo", new Exit(), "exit", "quit");
    }

    /** Registers methods as commands. They take precedence over any commands of the same names that a bundle has. */
    public void add(String scope, Object commands, String... names) {
        Dictionary<String, Object> properties = Dictionaries.of(Map.of(Constants.SERVICE_RANKING, 1));
        properties.put(CommandProcessor.COMMAND_SCOPE, scope);
        properties.put(CommandProcessor.COMMAND_FUNCTION, names);
        context.registerService(Object.class, commands, properties);
    }

    /**
     * Opens a session in which file names are relative to the given folder. Its commands get an empty standard input.
     */
    public Session open(Path folder, PrintStream out, PrintStream err) {
        PipeErrors errors = new PipeErrors(err);
        CommandSession session = processor.createSession(InputStream.nullInputStream(), out, errors);
        session.currentDir(folder);
        // A scope is the part of a command before the colon. For a command typed without one, search the scopes in this
        // order instead of a random one.
        session.put("SCOPE", "felix:led:gogo:*");
        session.put("stop", new UnscopedStop(context, installed));
        Interpreter interpreter = new Interpreter(session, help, errors);
        session.put(SourceCommand.FOLDER, folder.toFile());
        session.put("source", new SourceCommand(interpreter));
        session.put("gogo:source", session.get("source"));
        session.put(ScriptParser.PRINT, (Function) Interpreter::printResult);
        session.put(Invocation.SHELL_DELIVERS, true);
        return new GogoSession(session, interpreter, new Completion(help, installed), out, err);
    }

    /** Lets commands such as {@code headers} take a bundle's short name. */
    private final class ShortNames implements Converter {
        @Override
        public @Nullable Object convert(Class<?> type, Object word) {
            return type == Bundle.class
                    ? BundleNames.lookUp(context, word.toString()).orElse(null)
                    : null;
        }

        @Override
        public @Nullable CharSequence format(Object target, int level, Converter escape) {
            return null;
        }
    }
}
