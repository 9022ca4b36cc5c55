package org.dimwire.core;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** The devices' configurations, by PID. In a framework they are kept by Configuration Admin. */
interface StoredSettings {
    /** The settings as they were written, without the keys that the host has added. */
    Map<String, String> read(String pid) throws IOException;

    /** The settings as the device will receive them, or empty if there is no such configuration. */
    Optional<Map<String, String>> asDelivered(String pid);

    /** Stores the settings of a new device. */
    void create(String pid, Map<String, String> settings) throws IOException;

    /** Stores changes to some settings. An empty value removes its key. */
    void amend(String pid, Map<String, String> changes) throws IOException;

    /**
     * Runs the action once everything that has been stored or deleted so far has been delivered, or once nothing more
     * will be delivered. This never waits.
     */
    void afterDeliveries(Runnable action);

    /** Deletes the configuration, if it still exists. */
    void delete(String pid) throws IOException;
}
