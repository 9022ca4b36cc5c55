package org.dimwire.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenAddressTest {
    @ParameterizedTest
    @CsvSource({
        "8080, 127.0.0.1, 8080",
        "0.0.0.0:80, 0.0.0.0, 80",
        "[::1]:0, [::1], 0",
        "pi.local:65535, pi.local, 65535"
    })
    void aPortIsOnLoopbackUnlessAHostIsGiven(String text, String host, int port) {
        assertThat(ListenAddress.parse("--web", text)).isEqualTo(new ListenAddress(host, port));
    }

    @ParameterizedTest
    @ValueSource(strings = {":8080", "65536", "-1", "localhost", "::1:8080", "http://localhost:8080", "*"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> ListenAddress.parse("--web", text)).hasMessageStartingWith("--web takes [HOST:]PORT");
    }
}
