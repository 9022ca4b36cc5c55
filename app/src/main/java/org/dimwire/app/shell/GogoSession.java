package org.dimwire.app.shell;

import java.io.PrintStream;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.dimwire.app.base.Refusal;
import org.jspecify.annotations.Nullable;

/** A session in this process. */
final class GogoSession implements Session {
    private final CommandSession session;
    private final Interpreter interpreter;
    private final Completion completion;
    private final PrintStream out;
    private final PrintStream err;

    GogoSession(
            CommandSession session, Interpreter interpreter, Completion completion, PrintStream out, PrintStream err) {
        this.session = session;
        this.interpreter = interpreter;
        this.completion = completion;
        this.out = out;
        this.err = err;
    }

    @Override
    public Outcome run(Piece piece) {
        try {
            interpreter.run(piece, command -> print(command.call()));
            return Outcome.DONE;
        } catch (Exit.Request exit) {
            return new Outcome(exit.status, true);
        } catch (Refusal failure) {
            err.println("error: " + failure.getMessage());
            return Outcome.FAILED;
        }
    }

    private void print(@Nullable Object result) {
        String text = Interpreter.textOf(session, result);
        if (!text.isEmpty()) {
            out.println(text);
        }
    }

    @Override
    public void interrupt() {
        Job job = session.foregroundJob();
        if (job != null) {
            job.interrupt();
        }
    }

    @Override
    public List<String> complete(List<String> words) {
        return completion.complete(words, session.currentDir());
    }

    @Override
    public void close() {
        session.close();
    }
}
