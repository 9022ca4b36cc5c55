package org.dimwire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WarningLimitTest {
    @Test
    void warningsAreLimitedByTheMinute() {
        List<String> log = new ArrayList<>();
        AtomicLong now = new AtomicLong();
        WarningLimit warnings = new WarningLimit(log::add, now::get);
        for (int i = 0; i < 1000; i++) {
            warnings.add("bad");
        }
        assertThat(log).hasSize(30).last().isEqualTo("bad (no more are logged this minute)");
        now.set(60_000_000_000L);
        warnings.add("worse");
        assertThat(log).last().isEqualTo("worse");
    }
}
