package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsTextHoweverItWasSaved(String charset, boolean marked) throws IOException {
        String text = "max.current = 500 µA – küche";
        byte[] saved = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
        assertThat(new BufferedReader(Encodings.reader(new ByteArrayInputStream(saved))).readLine())
                .isEqualTo(text);
    }
}
