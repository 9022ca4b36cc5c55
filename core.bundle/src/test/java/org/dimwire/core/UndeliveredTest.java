package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.dimwire.api.Light;
import org.dimwire.core.ModelChip.Part;
import org.junit.jupiter.api.Test;

/** Configuration Admin sends no news of a deletion, or sends it late. */
class UndeliveredTest extends OnBoard {
    @Test
    void aRemovalEndsWithoutNewsAndTheNameIsFree() {
        lit("a", 1);
        board.deliversDeletions = false;
        long start = board.time.now();

        board.changes.remove("a");

        assertThat(Duration.ofNanos(board.time.now() - start)).isLessThan(Duration.ofSeconds(1));
        assertThat(line(1).open).isFalse();
        board.changes.add("a", TestBoard.settings(Part.CAT3614, "startup=7mA"));
        assertAt(board.lights("a").get(0), 1, 7);
    }

    @Test
    void lateNewsOfARemovalSparesTheDeviceThatIsBeingAdded() {
        board.saving = (pid, settings) -> board.registry.remove(pid);

        board.changes.add("a", TestBoard.settings(Part.CAT3614, "startup=7mA"));

        assertAt(board.lights("a").get(0), 1, 7);
    }

    @Test
    void aListenersNewsEndsOnlyADeviceThatIsNotStored() {
        Light kept = lit("a", 1);
        lit("b", 2);
        board.stored.remove(TestBoard.pid("b"));

        board.changes.followDeletion(TestBoard.pid("a"));
        board.changes.followDeletion(TestBoard.pid("b"));

        pass(100);
        assertAt(kept, 1, 7);
        assertThat(line(2).open).isFalse();
    }
}
