package org.dimwire.core;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dhistories=N} runs more of them, and {@code -Dhistory=SEED} names the first. */
class HistoriesTest {
    @Test
    void randomHistoriesKeepEveryRule(@TempDir Path data) {
        long first = Long.getLong("history", 0);
        for (long seed = first; seed < first + Long.getLong("histories", 200); seed++) {
            History.run(seed, data);
        }
    }
}
