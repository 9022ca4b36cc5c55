package org.dimwire.support.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command in a Gogo shell. A command's <em>result</em> is the value that its method returns. Shells print
 * that value only in some cases, so this class prints the result in the cases where the shell would not.
 *
 * <p>If a command is followed by {@code |}, every shell prints its result into the pipe. A shell with a prompt also
 * prints the last result of each line. But no shell prints a result into a file after {@code >}, and Karaf's
 * {@code bin/client}, {@code source} and loops print no result at all.
 */
public final class Invocation {
    /** Dimwire's own shell sets this variable in its sessions, to say that it prints every result itself. */
    public static final String SHELL_DELIVERS = ".dimwire.delivers";

    /** These commands of Karaf drop the results of the commands that they run, unless they are given {@code -r}. */
    private static final List<String> KARAF_DROPS_RESULTS = List.of("source", "each", "while", "until");

    private final Process process;

    private Invocation(Process process) {
        this.process = process;
    }

    /** Returns the invocation that the calling thread is running. */
    public static Invocation current() {
        return new Invocation(Process.Utils.current());
    }

    /**
     * Prints a warning or a note on the error stream. Karaf's client has no error stream, so there the line goes to the
     * output, with {@code #} in front. A user may save the output of {@code led:export} and run it later as a script,
     * and the line is then a harmless comment.
     */
    public void printNotice(String line) {
        if (isKarafClient()) {
            session().getConsole().writeBytes(("# " + line.replace("\n", "\n# ") + "\n").getBytes(UTF_8));
        } else {
            process.err().println(line);
        }
    }

    /**
     * Writes a text and a line end to the command's output, in UTF-8. An empty text is not written.
     *
     * @throws IOException if the output has failed, as on a full disk
     */
    public void print(CharSequence result) throws IOException {
        String text = result.toString().stripTrailing();
        if (!text.isEmpty()) {
            process.out().writeBytes((text + "\n").getBytes(UTF_8));
        }
        if (process.out().checkError()) {
            throw new IOException("the output could not be written; is the disk full?");
        }
    }

    CommandSession session() {
        return process.job().session();
    }

    /** Prints the result if the shell would lose it, and returns the value that the shell is to get. */
    @Nullable
    Object deliver(String command, @Nullable Object result) throws IOException {
        Job job = process.job();
        CommandText statement = CommandText.of(job);
        if (!(result instanceof CharSequence text) || has(SHELL_DELIVERS) || !statement.calls(command)) {
            return result;
        }
        if (statement.redirectsOutput() || (job.parent() == null && isKarafConsole())) {
            // The shell gets no value, because a console would print that value a second time.
            print(text);
            return null;
        }
        // isTty is false for a command in parentheses, as in "echo (led:get desk)", whose result must not be printed.
        // Gogo's Job.Utils.current() gives the outermost job, such as the loop that has called this command.
        if (process.isTty(1) && losesResults(Job.Utils.current())) {
            print(text);
        }
        return result;
    }

    /** Returns true if the shell will print no result of this job, or none of the commands within the job. */
    private boolean losesResults(Job outermost) {
        CommandText statement = CommandText.of(outermost);
        boolean dropsInnerResults = (isKarafConsole() || isKarafClient())
                && KARAF_DROPS_RESULTS.stream().anyMatch(statement::calls)
                && !statement.hasAnyOf("-r", "--result");
        boolean isPipeline = outermost.processes().size() > 1;
        return dropsInnerResults || (!isPipeline && (statement.redirectsOutput() || isKarafClient()));
    }

    /** Karaf sets the variable {@code .session} in all its sessions, and the other only if there is a terminal. */
    private boolean isKarafConsole() {
        return has(".session") && has(".jline.terminal");
    }

    /** Karaf sets {@code USER} when somebody logs in, but not in a session that a program has opened. */
    private boolean isKarafClient() {
        return has(".session") && has("USER") && !has(".jline.terminal");
    }

    private boolean has(String variable) {
        return session().get(variable) != null;
    }
}
