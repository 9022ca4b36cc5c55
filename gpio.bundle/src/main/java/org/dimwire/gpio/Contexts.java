package org.dimwire.gpio;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;

/** Pi4J, set up the same way for either provider. */
final class Contexts {
    private Contexts() {}

    /** Detection would fall back to a mock in silence, and the shutdown hook would outlive the bundle. */
    static Context with(DigitalOutputProvider provider) {
        return Pi4J.newContextBuilder()
                .noAutoDetect()
                .disableShutdownHook()
                .add(provider)
                .build();
    }

    static DigitalOutputConfig output(Context context, Line line, String holder, boolean high) {
        return DigitalOutput.newConfigBuilder(context)
                .id(holder)
                .address(line.offset())
                .initial(DigitalState.getState(high))
                .build();
    }

    /** Pi4J wraps the words of the kernel several times over. */
    static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? String.valueOf(failure.getMessage()) : reason(cause);
    }
}
