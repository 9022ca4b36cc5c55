package org.dimwire.app.base;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.osgi.service.log.LogLevel;

/** Sends {@code java.util.logging}, and with it {@link System.Logger}, to the {@link Log}. */
public final class JavaLogging {
    /** Called by the log manager, as its {@code java.util.logging.config.class}, when something first logs. */
    public JavaLogging() {
        Logger.getLogger("").addHandler(new Lines());
    }

    private static final class Lines extends Handler {
        @Override
        public void publish(LogRecord entry) {
            int severity = entry.getLevel().intValue();
            LogLevel level = severity >= Level.SEVERE.intValue()
                    ? LogLevel.ERROR
                    : severity >= Level.WARNING.intValue() ? LogLevel.WARN : LogLevel.INFO;
            Log.write(level, String.valueOf(new SimpleFormatter().formatMessage(entry)), entry.getThrown());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
