package org.dimwire.app.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;
import org.dimwire.support.shell.CommandText;
import org.jspecify.annotations.Nullable;

/**
 * Gogo's parser, with two changes.
 *
 * <ul>
 *   <li>A command goes on after a line that ends in {@code |}, {@code &&} or {@code ||}, as in a Unix shell.
 *   <li>Gogo drops the result of a command that is followed by {@code >}, {@code &&} or {@code ||}. So this parser
 *       reads such a command as <code>.print { COMMAND }</code>, which prints the result.
 * </ul>
 */
final class ScriptParser extends Parser {
    /** The name of the session's command that runs a closure and prints the closure's result. */
    static final String PRINT = ".print";

    private static final Set<String> CONDITIONS = Set.of("&&", "||");
    private static final Set<String> PIPES = Set.of("|", "|&");

    /** The text of the last token that was read, or an empty text at the start and the end of the script. */
    private String last = "";
    /** Whether the parser has pushed that token back, and so will read it again. */
    private boolean pushedBack;

    /** A command, or several that are joined by operators, with the number of line ends that come before it. */
    record Command(String text, int line, Program program) {}

    private ScriptParser(String text) {
        super(text);
    }

    /** Splits a text at each semicolon and line end between commands, so that each command's result can be printed. */
    static List<Command> commands(String text) {
        Program whole = new ScriptParser(text).program();
        List<Command> commands = new ArrayList<>();
        List<Executable> parts = new ArrayList<>();
        for (Executable part : whole.tokens()) {
            if (part instanceof Operator && (Token.eq(";", part) || Token.eq("\n", part))) {
                addCommand(commands, text, parts);
            } else {
                parts.add(part);
            }
        }
        addCommand(commands, text, parts);
        return commands;
    }

    /** Returns whether the text ends in the middle of a command, so that the next line belongs to that command. */
    static boolean isUnfinished(String text) {
        return unfinished(text).isPresent();
    }

    /** Returns whether the text ends in a backslash that is not part of a comment or of a text in single quotes. */
    static boolean endsInEscape(String text) {
        return unfinished(text).filter(end -> end.missing().equals("escape")).isPresent();
    }

    private static Optional<EOFError> unfinished(String text) {
        try {
            new ScriptParser(text).program();
        } catch (EOFError end) {
            return Optional.of(end);
        } catch (SyntaxError | StackOverflowError wrong) {
            // No further line can mend such a text. The error is reported when the text is run.
        }
        return Optional.empty();
    }

    private static void addCommand(List<Command> commands, String text, List<Executable> parts) {
        if (!parts.isEmpty()) {
            String before = text.substring(0, parts.get(0).start());
            int line = (int) before.chars().filter(c -> c == '\n').count();
            commands.add(new Command(String.join(" ", parts), line, new Program(new Token(text), List.copyOf(parts))));
            parts.clear();
        }
    }

    @Override
    protected @Nullable Token next() {
        boolean needsCommand = !pushedBack && (CONDITIONS.contains(last) || PIPES.contains(last));
        pushedBack = false;
        Token token = super.next();
        while (needsCommand && token != null && Token.eq("\n", token)) {
            token = super.next();
        }
        if (needsCommand && token == null) {
            throw new EOFError(0, 0, "a command is missing after " + last, "command", "");
        }
        last = token == null ? "" : token.toString();
        return token;
    }

    @Override
    protected void push(@Nullable Token token) {
        pushedBack = true;
        super.push(token);
    }

    @Override
    public Statement statement() {
        Statement statement = super.statement();
        CommandText command = new CommandText(statement.tokens(), statement.redirections());
        // The inherited stack holds the open brackets. Within brackets, && and || keep their meaning in Gogo.
        boolean dropped = command.redirectsOutput() || (CONDITIONS.contains(last) && stack.isEmpty());
        // The result of grep only says whether a line has matched. The lines themselves are its output.
        if (!dropped || statement.tokens().isEmpty() || command.calls("grep")) {
            return statement;
        }
        Program alone = new Program(statement, List.of(new Statement(statement, statement.tokens(), List.of())));
        return new Statement(
                statement, List.of(new Token(PRINT), new Closure(statement, alone)), statement.redirections());
    }
}
