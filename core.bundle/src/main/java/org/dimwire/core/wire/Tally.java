package org.dimwire.core.wire;

/** What a device has done on all the wires that it has had. Guarded by the device's lock. */
public final class Tally {
    long pulses;
    long recoveries;

    /** The pulses of every train that was started. */
    public long pulses() {
        return pulses;
    }

    /** The recounts after a stretched pulse. */
    public long recoveries() {
        return recoveries;
    }
}
