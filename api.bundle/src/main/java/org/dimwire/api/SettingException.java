package org.dimwire.api;

/**
 * Refuses a device's settings, and names the key at fault, so that a form can mark its field. Drivers and transports
 * throw this exception, and {@link Devices} passes the key on to its caller in another exception of this class.
 *
 * @since API 1.3, in Dimwire 1.4.0
 */
public final class SettingException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String key;
    private final String problem;

    /** Creates an exception whose message is the key, a colon and the problem. */
    public SettingException(String key, String problem) {
        this(key, problem, key + ": " + problem);
    }

    /** Creates an exception with a message of its own, which must make sense to a reader who is not told the key. */
    public SettingException(String key, String problem, String message) {
        super(message);
        this.key = key;
        this.problem = problem;
    }

    /** The key that is wrong, missing or unknown, such as {@code max.current}. */
    public String key() {
        return key;
    }

    /** What is wrong, in words that can follow the label of the key's field, such as "'x' is not a current". */
    public String problem() {
        return problem;
    }
}
