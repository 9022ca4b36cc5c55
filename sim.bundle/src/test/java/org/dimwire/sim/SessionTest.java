package org.dimwire.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dimwire.sim.Captures.replay;
import static org.dimwire.sim.Captures.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
    private static final String METADATA = """
            [global]
            sigrok version = 0.2.0
            [device 1]
            capturefile = logic-1
            unitsize = 2
            samplerate = 100 kHz
            probe1 = en
            probe10 = enm
            analog17 = ens
            """;

    @Test
    void logicAndAnalogChannelsAreReadSideBySide() throws IOException {
        byte[] logic = {0, 2, 1, 2, 1, 2, 1, 0, 1, 2, 1, 0, 1, 2, 1, 2};
        ByteBuffer volts = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        volts.asFloatBuffer().put(new float[] {3.3f, 3.3f, 3.3f, 3.3f, 0.4f, 1.3f, 3.3f, 3.3f});

        assertThat(replay(
                        "CAT3616",
                        zip("logic-1", logic, "analog-1-17-1", volts.array(), "version", "1", "metadata", METADATA)))
                .contains("resolution  10 µs")
                .endsWith("main 30.00 mA, sub 31.00 mA");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "3 | logic-1-2 | x            | x            | the session's version is '3', not 1 or 2",
                "2 | logic-1-3 | x            | x            | the session is damaged ('logic-1-2' is missing)",
                "2 | logic-1-2 | samplerate   | rate         | it tells no sample rate",
                "2 | logic-1-2 | unitsize = 2 | unitsize = 0 | the session is damaged (a unitsize of '0' for 'en')",
                "2 | logic-1-2 | unitsize = 2 | unitsize = 3 | the session is damaged (it ends inside a sample)",
            })
    void aSessionThatIsNotWholeIsRefused(String version, String chunk, String from, String to, String message)
            throws IOException {
        byte[] session = zip(
                "version",
                version,
                "metadata",
                METADATA.replace(from, to),
                "logic-1-1",
                new byte[2],
                chunk,
                new byte[2]);

        assertThatThrownBy(() -> replay("CAT3614", session)).hasMessageStartingWith(message);
    }

    /** The offsets are those of the checksum and the size in the last entry of the directory, and of the directory's size. */
    @ParameterizedTest
    @CsvSource({
        "59, 12345,      does not match its size and checksum",
        "51, 100,        does not match its size and checksum",
        "51, 2000000001, unpacks to more than 2 GB",
        "10, 8000001,    its list of chunks is larger than 8 MB",
    })
    void whatTheDirectorySaysIsLimitedAndChecked(int fromEnd, int value, String message) throws IOException {
        byte[] session = zip("version", "1", "metadata", METADATA, "logic-1", new byte[1000]);
        ByteBuffer.wrap(session).order(ByteOrder.LITTLE_ENDIAN).putInt(session.length - fromEnd, value);

        assertThatThrownBy(() -> replay("CAT3614", session)).hasMessageContaining(message);
    }

    @Test
    void oversizedMetadataIsRefused() {
        assertThatThrownBy(() -> replay("CAT3614", zip("metadata", new byte[65_537])))
                .hasMessage("its metadata has more than 65536 bytes");
    }
}
