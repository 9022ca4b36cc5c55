package org.dimwire.app.shell;

import java.io.EOFException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.shell.Invocation;
import org.jspecify.annotations.Nullable;

/** Has Gogo run the commands of one session, and turns each failure into one line that a user can act on. */
final class Interpreter {
    private static final Pattern BARE_PERCENTAGE = Pattern.compile("(?<![\\d.,'])[\\d.,]++ ?%");

    private final CommandSession session;
    private final Help help;
    private final PipeErrors pipeErrors;

    /** Calls one command, and does something with its result. */
    interface Caller {
        void call(Callable<@Nullable Object> command) throws Exception;
    }

    Interpreter(CommandSession session, Help help, PipeErrors pipeErrors) {
        this.session = session;
        this.help = help;
        this.pipeErrors = pipeErrors;
    }

    /**
     * Hands the commands of a piece to the caller, one after the other.
     *
     * @throws Refusal at the first command that fails, with the line and the cause
     */
    void run(Piece piece, Caller caller) {
        if (piece.cutShort()) {
            throw new Refusal(piece.place(0) + "the script ends in the middle of this command: a quote or a bracket is"
                    + " not closed, or a continued line is missing; this command and everything after it have not run");
        }
        String running = piece.text();
        int line = 0;
        try {
            for (ScriptParser.Command command : ScriptParser.commands(piece.text())) {
                running = command.text();
                line = command.line();
                caller.call(() -> execute(command));
            }
        } catch (Exit.Request exit) {
            throw exit;
        } catch (Exception | StackOverflowError e) {
            Log.trace(e);
            throw new Refusal(piece.place(line) + explain(e, running));
        }
    }

    /** Returns the text that the shell prints for a result. The text is empty if nothing is to be printed. */
    static String textOf(CommandSession session, @Nullable Object result) {
        // A loop gives a list with the result of each round, which is null for a command such as led:remove.
        if (result == null
                || (result instanceof List<?> rounds && rounds.stream().allMatch(Objects::isNull))) {
            return "";
        }
        return session.format(result, Converter.INSPECT).toString().stripTrailing();
    }

    /** Runs a closure and prints its result. This is the command {@link ScriptParser#PRINT}. */
    static @Nullable Object printResult(CommandSession session, List<Object> closure) throws Exception {
        Object result = ((Function) closure.get(0)).execute(session, null);
        Invocation.current().print(textOf(session, result));
        return null;
    }

    private @Nullable Object execute(ScriptParser.Command command) throws Exception {
        pipeErrors.takeFailure();
        Object result = session.execute(command.program());
        pipeErrors.takeFailure().ifPresent(reason -> {
            throw new Refusal(reason);
        });
        return result;
    }

    private String explain(Throwable failure, String command) {
        String reason = Reasons.of(failure);
        if (failure instanceof CommandNotFoundException unknown) {
            return help.unknown(unknown.getCommand());
        } else if (failure instanceof SyntaxError || failure instanceof EOFException) {
            Matcher percent = BARE_PERCENTAGE.matcher(command);
            return percent.find()
                    ? "the shell takes % only in single quotes: write '" + percent.group() + "'"
                    : "the shell cannot read this: " + reason;
        } else if (failure instanceof StackOverflowError) {
            return "the command is nested too deeply";
        } else if (failure instanceof ArrayStoreException) {
            // Gogo throws this when it tries to spread a list of numbers over a command's words.
            return "the command takes words, and not a list in square brackets";
        } else if (reason.startsWith("Cannot coerce ")) {
            String name = reason.substring("Cannot coerce ".length(), reason.indexOf('('));
            return name + " does not take these arguments; see help " + name;
        }
        return reason;
    }
}
