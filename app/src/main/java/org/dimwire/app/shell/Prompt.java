package org.dimwire.app.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Refusal;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The interactive shell: line editing, history, and completion. */
public final class Prompt {
    private static final int USUAL_COLUMNS = 80;
    private static final int USUAL_ROWS = 24;

    private final Session session;
    private final LineReader reader;
    /** The lines of the last input that have not run yet. Pasted text arrives as one input of several lines. */
    private Lines pending = Lines.of("");

    Prompt(Session session, Terminal terminal, @Nullable Path history) {
        this.session = session;
        reader = LineReaderBuilder.builder()
                .appName("dimwire")
                .terminal(terminal)
                // Gogo does its own unquoting, so the line must reach it as typed.
                .parser(new DefaultParser().escapeChars(null))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .variable(LineReader.HISTORY_FILE, history)
                .history(new QuietHistory())
                .completer((editor, line, candidates) -> complete(line, candidates))
                .build();
    }

    /** Returns whether standard input and standard output are both a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the only sign.
    public static boolean hasTerminal() {
        Console console = System.console();
        try {
            // From Java 22 on there may be a console without a terminal.
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /**
     * Runs the prompt until {@code exit} or Ctrl-D, and returns the exit status.
     *
     * @param history the file that keeps the typed commands, or null to keep them only for this session
     */
    public static int run(Session session, @Nullable Path history, String greeting) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .jna(false)
                .jansi(false)
                .encoding(UTF_8)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> {
                terminal.writer().println();
                session.interrupt();
            });
            Prompt prompt = new Prompt(session, terminal, history);
            String light = session.complete(List.of("led:get", "")).stream()
                    .findFirst()
                    .orElse("NAME");
            terminal.writer().println(greeting);
            terminal.writer().println("Type led:list, then led:set " + light + " 50. There are also help and exit.");
            Log.printThrough(prompt::printAbovePrompt);
            return prompt.runUntilExit();
        } finally {
            Log.printThrough(null);
        }
    }

    /** Returns the exit status. */
    int runUntilExit() throws IOException {
        // A serial console reports a size of 0 by 0. JLine would then find no room to show what is typed.
        Terminal terminal = reader.getTerminal();
        Size reported = terminal.getSize();
        if (reported.getColumns() > 0 && reported.getRows() > 0) {
            return runCommands();
        }
        terminal.setSize(new Size(USUAL_COLUMNS, USUAL_ROWS));
        try {
            return runCommands();
        } finally {
            terminal.setSize(reported);
        }
    }

    private int runCommands() throws IOException {
        while (true) {
            Session.Outcome outcome = runPiece();
            if (outcome.exit()) {
                return outcome.status();
            } else if (outcome.status() != 0) {
                pending = Lines.of("");
            }
        }
    }

    private Session.Outcome runPiece() throws IOException {
        try {
            return session.run(Piece.of(
                    new ScriptReader(this::nextLine).next().orElseThrow().text()));
        } catch (EndOfFileException ctrlD) {
            return new Session.Outcome(0, true);
        } catch (UserInterruptException ctrlC) {
            return Session.Outcome.FAILED;
        } catch (Refusal unreadable) {
            Log.STDERR.println("error: " + unreadable.getMessage());
            return Session.Outcome.FAILED;
        }
    }

    private String nextLine(boolean continues) throws IOException {
        if (!pending.hasMore()) {
            pending = Lines.of(reader.readLine(continues ? "> " : "dimwire> ") + "\n");
        }
        return pending.nextLine(continues);
    }

    private void complete(ParsedLine line, List<Candidate> candidates) {
        List<String> words = new ArrayList<>();
        for (String word : line.words().subList(0, line.wordIndex())) {
            if (word.matches(".*[;|&({]")) {
                words.clear();
            } else {
                words.add(word);
            }
        }
        words.add(line.word().substring(0, line.wordCursor()));
        try {
            for (String word : session.complete(words)) {
                // A key or a folder is only the start of a word, so no space follows it.
                candidates.add(new Candidate(word, word, null, null, null, null, !word.matches(".*[=/]")));
            }
        } catch (IOException gone) {
            // The instance has gone. The next command will report that.
            candidates.clear();
        }
    }

    /** Prints a log message above the line that is being typed, and then draws that line again. */
    private void printAbovePrompt(Runnable print) {
        try {
            reader.callWidget(LineReader.CLEAR);
        } catch (IllegalStateException notReading) {
            print.run();
            return;
        }
        reader.getTerminal().flush();
        print.run();
        reader.printAbove("");
    }

    /** On a full or read-only disk, JLine's own history would log a warning after every command. */
    private static final class QuietHistory extends DefaultHistory {
        @Override
        public void save() {
            try {
                super.save();
            } catch (IOException fullOrReadOnly) {
                Log.trace(fullOrReadOnly);
            }
        }
    }
}
