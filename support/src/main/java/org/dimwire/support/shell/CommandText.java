package org.dimwire.support.shell;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.felix.service.command.Job;

/**
 * One command of a script, as Gogo has parsed it.
 *
 * @param words the command's name and arguments
 * @param redirections the words such as {@code >}, each followed by its file
 */
public record CommandText(List<?> words, List<?> redirections) {
    private static final Pattern OF_OUTPUT = Pattern.compile("[1&]?>>?|1?>&[0-9]");

    /**
     * Returns a job's statement. For a pipeline, the result has only the words. Reflection is needed because Karaf
     * does not export Gogo's class for statements.
     */
    static CommandText of(Job job) {
        try {
            return new CommandText(part(job, "tokens"), part(job, "redirections"));
        } catch (ReflectiveOperationException pipeline) {
            return new CommandText(List.of(job.command().toString().split("\\s+", -1)), List.of());
        }
    }

    /** Whether the statement calls this command, in any scope. An assignment such as {@code x = led:list} does not. */
    public boolean calls(String command) {
        String first = words.isEmpty() ? "" : words.get(0).toString();
        return first.substring(first.indexOf(':') + 1).equalsIgnoreCase(command);
    }

    boolean hasAnyOf(String... options) {
        return words.stream().map(Object::toString).anyMatch(List.of(options)::contains);
    }

    /** Whether the statement sends its output to a file, or to another stream. */
    public boolean redirectsOutput() {
        return redirections.stream()
                .anyMatch(word -> OF_OUTPUT.matcher(word.toString()).matches());
    }

    private static List<?> part(Job job, String name) throws ReflectiveOperationException {
        return (List<?>) job.command().getClass().getMethod(name).invoke(job.command());
    }
}
