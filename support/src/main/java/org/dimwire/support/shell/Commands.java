package org.dimwire.support.shell;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.Stream;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * A service whose public methods are shell commands. Each such method takes {@code String...}, optionally after a
 * {@code CommandSession}, and returns its result. This interface runs the method and then hands the result to {@link
 * Invocation#deliver}, so that no shell loses the result.
 *
 * <p>For each command, Gogo considers the method of the command's name and every method named {@code _main}. It calls the
 * one whose varargs parameter would receive the fewest arguments. The three methods below take the first arguments as
 * plain parameters, so for any number of arguments Gogo calls one of them, and not the command's own method.
 */
public interface Commands {
    /** Runs a command that has no words. Gogo calls this method. */
    default @Nullable Object _main(String command) throws Throwable {
        return run(command, new String[0]);
    }

    /** Runs a command that has one word. Gogo calls this method. */
    default @Nullable Object _main(String command, @Nullable String word) throws Throwable {
        return run(command, new String[] {word});
    }

    /** Runs a command that has two words or more. Gogo calls this method. */
    default @Nullable Object _main(
            String command, @Nullable String first, @Nullable String second, @Nullable String... rest)
            throws Throwable {
        return run(
                command,
                Stream.concat(Stream.of(first, second), Arrays.stream(rest)).toArray(String[]::new));
    }

    private @Nullable Object run(String command, String[] words) throws Throwable {
        Method method = Arrays.stream(getClass().getMethods())
                .filter(candidate -> candidate.getName().equalsIgnoreCase(command) && candidate.isVarArgs())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no command " + Text.quote(command)));
        Invocation invocation = Invocation.current();
        Object[] arguments =
                method.getParameterCount() == 1 ? new Object[] {words} : new Object[] {invocation.session(), words};
        try {
            return invocation.deliver(command, method.invoke(this, arguments));
        } catch (InvocationTargetException failed) {
            throw failed.getTargetException();
        }
    }
}
