package org.dimwire.support.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command in a Gogo shell. This class knows where each kind of shell would lose the command's result.
 *
 * <p>Gogo prints a result into a pipe, and a console prints the last result of each line. But nothing prints a result
 * into a file after {@code >}, and Karaf's {@code bin/client}, {@code source} and loops print no result at all.
 */
public final class Invocation {
    /** Dimwire's own shell sets this variable in its sessions, because it delivers every result itself. */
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
     * Prints a line that is no part of the result, such as a warning, on the error stream. Karaf's client has no error
     * stream of its own. There the line is printed with the output, as a comment, so that a backup can still be restored.
     */
    public void remark(String line) {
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
        // Within (COMMAND) the result is wanted only as a value. There Gogo captures the output, and isTty is false.
        if (process.isTty(1) && losesResults(Job.Utils.current())) {
            print(text);
        }
        return result;
    }

    /** Whether an outermost job loses its own result, or the results of the commands within it. */
    private boolean losesResults(Job outermost) {
        CommandText statement = CommandText.of(outermost);
        boolean dropsInnerResults = (isKarafConsole() || isKarafClient())
                && KARAF_DROPS_RESULTS.stream().anyMatch(statement::calls)
                && !statement.hasAnyOf("-r", "--result");
        boolean isPipeline = outermost.processes().size() > 1;
        return dropsInnerResults || (!isPipeline && (statement.redirectsOutput() || isKarafClient()));
    }

    private boolean isKarafConsole() {
        return has(".session") && has(".jline.terminal");
    }

    /** Karaf sets {@code USER} when somebody logs in. That tells the client from a session that a program has opened. */
    private boolean isKarafClient() {
        return has(".session") && has("USER") && !has(".jline.terminal");
    }

    private boolean has(String variable) {
        return session().get(variable) != null;
    }
}
