package org.dimwire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class AccessCheckTest {
    private long millis;
    private final AccessCheck access =
            new AccessCheck(new Topics("dimwire", "hall", Optional.empty()), () -> millis * 1_000_000);

    @Test
    void oneTopicOfEachKindIsSampled() {
        assertThat(access.sample("dimwire/hall/a/availability")).isTrue();
        assertThat(access.sample("dimwire/hall/b/availability")).isFalse();
        assertThat(access.sample("dimwire/hall/availability")).isTrue();
    }

    @Test
    void aMessageThatDoesNotComeBackIsNamedUntilOneOfItsKindDoes() {
        access.sample("dimwire/hall/a/state");
        access.sample("dimwire/hall/a/set");
        access.settle("dimwire/hall/a/state");
        millis = 4999;
        assertThat(access.trouble()).isEmpty();
        assertThat(access.nanosUntilOverdue()).isEqualTo(1_000_000);
        millis = 5000;
        assertThat(access.trouble().orElseThrow()).contains("sent to dimwire/hall/a/set; its access list");
        assertThat(access.nanosUntilOverdue()).isEqualTo(Long.MAX_VALUE);
        access.settle("dimwire/hall/b/set");
        assertThat(access.trouble()).isEmpty();
    }

    @Test
    void aRefusedSubscriptionIsNamedAtOnce() {
        access.refuse("dimwire/hall/+/set");
        assertThat(access.trouble().orElseThrow()).contains("does not let this user read dimwire/hall/+/set");
    }
}
