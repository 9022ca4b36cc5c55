package org.dimwire.app.shell;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.dimwire.app.base.Refusal;

/**
 * Cuts a script into {@link Piece pieces} that hold whole commands. The option {@code -c}, a pipe, the prompt and the
 * command {@code source} all read through this class, so a text means the same in each of them.
 */
public final class ScriptReader {
    /** The most characters in a piece. Linux passes no longer argument to {@code -c}. */
    private static final int LONGEST = 128 * 1024;

    /** Where the lines come from. */
    interface Input {
        /**
         * Returns the next line, with an LF at its end if it has a line end. The result is empty at the input's end.
         *
         * @param continues whether the line is needed to finish a command
         */
        String nextLine(boolean continues) throws IOException;

        /** Whether a further line has begun to arrive. This method does not wait. */
        default boolean hasMore() throws IOException {
            return false;
        }
    }

    private final Input input;
    private int linesRead;

    ScriptReader(Input input) {
        this.input = input;
    }

    /** Runs the script of {@code -c} up to its first failure, and returns the exit status. */
    public static int runText(Session session, String script) throws IOException {
        return new ScriptReader(Lines.of(script)).run(session, false);
    }

    /**
     * Runs commands as they arrive on a pipe. Like a Unix shell this method carries on after a failure, but the exit
     * status that it returns then reports the failure.
     */
    public static int runPipe(Session session, InputStream in) throws IOException {
        return new ScriptReader(Lines.of(in)).run(session, true);
    }

    private int run(Session session, boolean carryOn) throws IOException {
        int status = 0;
        for (Optional<Piece> piece = next(); piece.isPresent(); piece = next()) {
            Session.Outcome outcome = session.run(piece.get());
            status = outcome.status() == 0 ? status : outcome.status();
            if (outcome.exit() || (status != 0 && !carryOn)) {
                break;
            }
        }
        return status;
    }

    /** Returns the next piece, or nothing at the end of the script. */
    Optional<Piece> next() throws IOException {
        int firstLine = linesRead + 1;
        String text = "";
        boolean unfinished = false;
        do {
            String line = input.nextLine(unfinished);
            if (line.isBlank() && !line.endsWith("\n")) {
                break;
            }
            linesRead++;
            text += line.endsWith("\n") ? line.substring(0, line.length() - 1) : line;
            checkLength(text);
            // Spaces after the backslash that continues a line are invisible in an editor, so they change nothing.
            if (line.stripTrailing().endsWith(" \\") && ScriptParser.endsInEscape(text.stripTrailing())) {
                text = text.stripTrailing();
            }
            unfinished = ScriptParser.isUnfinished(text);
            text += "\n";
        } while (unfinished);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        boolean severalLines = linesRead > 1 || input.hasMore();
        return Optional.of(new Piece(text, severalLines ? firstLine : Piece.UNNUMBERED, unfinished));
    }

    static void checkLength(CharSequence text) {
        if (text.length() > LONGEST) {
            throw new Refusal("a command is longer than " + LONGEST + " characters; is a quote left open?");
        }
    }
}
