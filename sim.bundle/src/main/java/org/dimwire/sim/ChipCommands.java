package org.dimwire.sim;

import org.apache.felix.service.command.Descriptor;
import org.dimwire.support.Arguments;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The commands that look at a simulated chip and disturb it. */
@Component(
        service = ChipCommands.class,
        immediate = true,
        property = {"osgi.command.scope=sim", "osgi.command.function=probe"})
public final class ChipCommands {
    private static final String PROBE = "sim:probe NAME";

    private final Board board;

    /** Commands for the chips of this board. */
    @Activate
    public ChipCommands(@Reference Board board) {
        this.board = board;
    }

    @Descriptor("Shows what a simulated chip really does, and the timing violations it saw")
    public String probe(@Descriptor("NAME") String... words) {
        return ProbeReport.of(board.chip(Arguments.expect(words, 1, 1, PROBE).get(0)));
    }
}
