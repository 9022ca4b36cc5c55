package org.dimwire.app.shell;

import java.io.EOFException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Job;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.jspecify.annotations.Nullable;

/** A session in this process. */
final class GogoSession implements Session {
    private final Help help;
    private final CommandSession session;
    private final PrintStream out;
    private final PrintStream err;
    private final PipeErrors pipeErrors;

    GogoSession(Help help, CommandProcessor processor, Path folder, PrintStream out, PrintStream err) {
        this.help = help;
        this.out = out;
        this.err = err;
        pipeErrors = new PipeErrors(err);
        session = processor.createSession(InputStream.nullInputStream(), out, pipeErrors);
        session.currentDir(folder);
        // Which command a name without a scope means would otherwise be left to chance.
        session.put("SCOPE", "felix:led:gogo:*");
    }

    @Override
    public Outcome run(String script) {
        String running = script;
        pipeErrors.takeFailure();
        try {
            for (String command : Scripts.split(script.replace("\r\n", "\n"))) {
                running = command;
                Object result = session.execute(command);
                if (pipeErrors.takeFailure()) {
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
            return help.unknown(unknown.getCommand());
        } else if (failure instanceof SyntaxError || failure instanceof EOFException) {
            Matcher percent = Pattern.compile("(?<![\\d.,'])[\\d.,]++ ?%").matcher(command);
            return percent.find()
                    ? "the shell takes % only in single quotes: write '" + percent.group() + "'"
                    : "the shell cannot read this: " + reason;
        } else if (failure instanceof StackOverflowError) {
            return "the command is nested too deeply";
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
        return first
                ? help.names()
                : help.services("light.name")
                        .map(light -> String.valueOf(light.getProperty("light.name")))
                        .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
