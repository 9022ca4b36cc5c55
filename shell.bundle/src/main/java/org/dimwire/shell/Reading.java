package org.dimwire.shell;

import org.dimwire.api.LightState;
import org.dimwire.support.Report;

/** A light's state, which prints as its current. */
public class Reading extends Report {
    private final LightState state;

    Reading(LightState state) {
        this.state = state;
    }

    /** All of it, as the API has it. */
    public LightState state() {
        return state;
    }

    public String name() {
        return state.name();
    }

    public double milliamps() {
        return state.current().toMilliamps();
    }

    public double percent() {
        return state.percent();
    }

    public boolean lit() {
        return state.lit();
    }

    public String status() {
        return state.status().toString();
    }

    @Override
    protected String print() {
        return state.current().toString();
    }
}
