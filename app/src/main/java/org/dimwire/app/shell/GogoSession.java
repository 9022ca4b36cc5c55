package org.dimwire.app.shell;

import java.io.EOFException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Job;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** A session in this process. */
final class GogoSession implements Session {
    private final BundleContext context;
    private final CommandSession session;
    private final PrintStream out;
    private final PrintStream err;

    GogoSession(BundleContext context, CommandSession session, PrintStream out, PrintStream err) {
        this.context = context;
        this.session = session;
        this.out = out;
        this.err = err;
    }

    @Override
    public Outcome run(String script) {
        String running = script;
        try {
            for (String command : Scripts.split(script.replace("\r\n", "\n"))) {
                running = command;
                Object result = session.execute(command);
                // Gogo tells only of the last command of a pipe.
                if (session.get("pipe-exception") instanceof Exception broken && broken.getSuppressed().length > 0) {
                    session.put("pipe-exception", null);
                    return Outcome.FAILED;
                }
                print(result);
            }
            return Outcome.DONE;
        } catch (Exit.Request exit) {
            return new Outcome(exit.status, true);
        } catch (Exception | StackOverflowError e) {
            err.println("error: " + explain(e, running));
            Log.trace(e);
            return Outcome.FAILED;
        }
    }

    private void print(@Nullable Object result) {
        String text = result == null
                ? ""
                : session.format(result, Converter.INSPECT).toString().stripTrailing();
        if (!text.isEmpty()) {
            out.println(text);
        }
    }

    private String explain(Throwable failure, String command) {
        String reason = Reasons.of(failure);
        if (failure instanceof CommandNotFoundException unknown) {
            return Help.unknown(unknown.getCommand(), words(true));
        } else if (failure instanceof SyntaxError || failure instanceof EOFException) {
            Matcher percent = Pattern.compile("(?<![\\d.,'])[\\d.,]++ ?%").matcher(command);
            return percent.find()
                    ? "the shell takes % only in single quotes: write '" + percent.group() + "'"
                    : "the shell cannot read this: " + reason;
        } else if (reason.startsWith("Cannot coerce ")) {
            String name = reason.substring("Cannot coerce ".length(), reason.indexOf('('));
            return name + " does not take these arguments; see help " + name;
        }
        return reason;
    }

    @Override
    public void interrupt() {
        Job job = session.foregroundJob();
        if (job != null) {
            job.interrupt();
        }
    }

    @Override
    public List<String> words(boolean first) {
        List<String> words = new ArrayList<>();
        if (first) {
            ((Collection<?>) session.get(CommandSessionImpl.COMMANDS)).forEach(name -> words.add(name.toString()));
            words.addAll(List.of("help", "exit", "lb"));
            return words;
        }
        try {
            ServiceReference<?>[] lights = context.getAllServiceReferences(null, "(light.name=*)");
            for (ServiceReference<?> light : lights == null ? new ServiceReference<?>[0] : lights) {
                words.add(String.valueOf(light.getProperty("light.name")));
            }
            return words;
        } catch (InvalidSyntaxException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
