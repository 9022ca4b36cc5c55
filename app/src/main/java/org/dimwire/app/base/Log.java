package org.dimwire.app.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Consumer;
import org.dimwire.support.Text;
import org.jspecify.annotations.Nullable;
import org.osgi.service.log.LogLevel;

/** The process's log: a line a message on standard error, with no time, which a journal adds. */
public final class Log {
    /** The real standard error. Gogo points {@code System.err} at whichever session a thread belongs to. */
    public static final PrintStream STDERR = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);

    private static volatile LogLevel threshold = LogLevel.WARN;
    private static volatile @Nullable Consumer<Runnable> aside;

    private Log() {}

    /** Sets the least level that is shown, by its name on the command line. */
    public static void show(String level) {
        threshold = switch (level.toLowerCase(Locale.ROOT)) {
            case "error" -> LogLevel.ERROR;
            case "warn", "warning" -> LogLevel.WARN;
            case "info" -> LogLevel.INFO;
            case "debug" -> LogLevel.DEBUG;
            default -> throw new Refusal("--log takes error, warning, info or debug, not " + Text.quote(level));
        };
    }

    /** Has each message printed through the given function, so that a line editor can step aside for it. */
    public static void printThrough(@Nullable Consumer<Runnable> editor) {
        aside = editor;
    }

    public static boolean shows(LogLevel level) {
        return threshold.implies(level);
    }

    public static void warn(String message) {
        write(LogLevel.WARN, message, null);
    }

    public static void info(String message) {
        write(LogLevel.INFO, message, null);
    }

    /** The failure's reason follows the message; its stack trace shows only at the debug level. */
    public static void write(LogLevel level, String message, @Nullable Throwable failure) {
        if (!shows(level)) {
            return;
        }
        String label = level == LogLevel.WARN ? "warning" : level.name().toLowerCase(Locale.ROOT);
        String line = label + ": " + Reasons.oneLine(message) + (failure == null ? "" : ": " + Reasons.of(failure));
        Consumer<Runnable> editor = aside;
        if (editor == null) {
            STDERR.println(line);
        } else {
            editor.accept(() -> STDERR.println(line));
        }
        trace(failure);
    }

    /** Prints a stack trace, at the debug level only. */
    public static void trace(@Nullable Throwable failure) {
        if (failure != null && shows(LogLevel.DEBUG)) {
            failure.printStackTrace(STDERR);
        }
    }
}
