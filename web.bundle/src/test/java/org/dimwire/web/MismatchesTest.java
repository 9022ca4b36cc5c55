package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class MismatchesTest {
    private final AtomicLong now = new AtomicLong();
    private final Mismatches<String> mismatches = new Mismatches<>(now::get);

    @Test
    void aSteadyLightsDifferenceCountsAtOnce() {
        assertThat(mismatches.confirm("a", true, false)).isTrue();
        assertThat(mismatches.confirm("a", false, false)).isFalse();
    }

    @Test
    void duringAnEffectADifferenceCountsOnlyOnceItHasLastedWithoutABreak() {
        assertThat(mismatches.confirm("a", true, true)).isFalse();
        now.addAndGet(Mismatches.LASTING_NANOS);
        assertThat(mismatches.confirm("a", true, true)).isTrue();
        assertThat(mismatches.confirm("b", true, true)).isFalse();
        assertThat(mismatches.confirm("a", false, true)).isFalse();
        assertThat(mismatches.confirm("a", true, true)).isFalse();
    }
}
