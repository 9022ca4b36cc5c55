package org.dimwire.app.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;

/** What Gogo's parser makes of a script. */
final class Scripts {
    private Scripts() {}

    /** Its commands, since Gogo gives the result of the last one only. Those joined by && or || stay together. */
    static List<String> split(String script) {
        List<String> commands = new ArrayList<>();
        int start = 0;
        for (Token token : new Parser(script).program().tokens()) {
            if (token instanceof Parser.Operator && (Token.eq(";", token) || Token.eq("\n", token))) {
                commands.add(script.substring(start, token.start()));
                start = token.start() + 1;
            }
        }
        commands.add(script.substring(start));
        commands.removeIf(String::isBlank);
        return commands;
    }

    /** Whether a quote or a bracket is still open, so that the next line belongs to it. */
    static boolean isUnfinished(String script) {
        try {
            new Parser(script).program();
            return false;
        } catch (SyntaxError | StackOverflowError e) {
            return e instanceof EOFError;
        }
    }
}
