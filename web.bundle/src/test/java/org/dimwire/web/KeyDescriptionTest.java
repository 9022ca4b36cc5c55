package org.dimwire.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KeyDescriptionTest {
    @Test
    void aKeyIsUsedOrUnusedOnlyByTheInstalledChipsAndTransportsThatCoreKnows() {
        List<KeyDescription> keys =
                List.of(key("rset", "Chips: A2."), key("port", "A file."), key("hint", "For the host."));
        Map<String, Map<String, Boolean>> users = Map.of(
                "rset", Map.of("A1", true, "A2", false, "ABSENT", false),
                "port", Map.of("serial", true, "sim", false));
        assertThat(KeyDescription.toJson(keys, users, List.of("A1", "A2", "OTHER", "serial", "sim")))
                .extracting("key", "hint", "settable", "used_by", "unused_by")
                .containsExactly(
                        tuple("rset", "Chips: A2.", true, List.of("A1"), List.of("A2")),
                        tuple("port", "A file.", false, List.of("serial"), List.of("sim")));
    }

    private static KeyDescription key(String key, String description) {
        return new KeyDescription(key, key, description, Map.of(), "");
    }
}
