package org.dimwire.core.config;

import java.io.IOException;
import java.util.Optional;
import org.dimwire.api.LightState.Status;
import org.dimwire.api.SettingException;

/**
 * Why a device is not working. Storing an exception here would keep an uninstalled bundle's classes in memory.
 *
 * @param wrongKey the key at fault, if one is known
 * @param taken the name or the line that the device wants and another device has, if that is the problem
 */
public record Problem(Status status, String reason, Optional<WrongKey> wrongKey, Optional<Claim> taken) {
    /** The facts of a {@link SettingException}. */
    public record WrongKey(String key, String problem) {}

    public static final Problem SETTING_UP = waiting("it is being configured");
    public static final Problem STOPPING = waiting("Dimwire is stopping");
    public static final Problem OFF_LOST =
            fault("Dimwire is stopping and has not recorded the off, so the light may come back on; try again");
    public static final Problem REMOVED = fault("it has been removed");
    public static final Problem NOT_ANSWERING = fault("its transport does not answer");

    /** Made in advance, because no message can be built while the heap is full. */
    private static final Problem UNTOLD = fault("an error occurred, and there was no memory left to describe it");

    private Problem(Status status, String reason) {
        this(status, reason, Optional.empty(), Optional.empty());
    }

    /** The problem of a device that wants a claim which the device {@code holder} has. */
    public static Problem taken(Claim claim, String holder) {
        return new Problem(
                Status.MISCONFIGURED, claim + " is taken by " + holder, Optional.empty(), Optional.of(claim));
    }

    public static Problem misconfigured(String reason) {
        return new Problem(Status.MISCONFIGURED, reason);
    }

    /** A problem that is expected to go away by itself. */
    public static Problem waiting(String reason) {
        return new Problem(Status.WAITING, reason);
    }

    public static Problem fault(String reason) {
        return new Problem(Status.FAULT, reason);
    }

    /** Describes what a driver or a transport has thrown while it was given settings. {@code who} names the thrower. */
    public static Problem thrownBy(String who, Throwable thrown) {
        Problem problem = thrown instanceof IllegalArgumentException && thrown.getMessage() != null
                ? misconfigured(thrown.getMessage())
                : faultOf(who, thrown);
        Throwable keyed = thrown instanceof IOException ? thrown.getCause() : thrown;
        return keyed instanceof SettingException wrong ? problem.blaming(wrong.key(), wrong.problem()) : problem;
    }

    /** Describes a failure that is not the fault of the settings. This method never throws. */
    public static Problem faultOf(String who, Throwable thrown) {
        try {
            String message = thrown.getMessage();
            return fault(message != null && thrown instanceof IOException ? message : who + " threw " + thrown);
        } catch (RuntimeException | Error again) {
            return UNTOLD;
        }
    }

    /** This problem with the key at fault. {@code problem} is worded to follow the key or its label. */
    public Problem blaming(String key, String problem) {
        return new Problem(status, reason, Optional.of(new WrongKey(key, problem)), taken);
    }

    /** This problem in other words, with the same key at fault. */
    public Problem restated(Status newStatus, String newReason) {
        return new Problem(newStatus, newReason, wrongKey, taken);
    }

    /** The exception that refuses a change of the named device for this reason. */
    public IllegalArgumentException refusal(String device) {
        String message = device + ": " + reason;
        return wrongKey.<IllegalArgumentException>map(
                        wrong -> new SettingException(wrong.key(), wrong.problem(), message))
                .orElseGet(() -> new IllegalArgumentException(message));
    }
}
