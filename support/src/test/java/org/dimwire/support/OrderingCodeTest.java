package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderingCodeTest {
    @ParameterizedTest
    @CsvSource({"KTD253EHD-TR, KTD253", "ktd253b-ehd, KTD253B", "cat3648hv3-gt2, CAT3648", "KTD2530,", "KTD25,", "'',"})
    void aCodeFindsTheLongestPartThatItStartsWith(String code, String part) {
        assertThat(OrderingCode.partOf(code, List.of("", "KTD253", "KTD253B", "CAT3648"))
                        .orElse(null))
                .isEqualTo(part);
    }
}
