package org.dimwire.app.folders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFolderTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(strings = {"", "\n", "\0\0", "1\r\n"})
    void opensWithWhatAPowerCutOrAnEditorLeavesOfItsFormat(String left) throws IOException {
        Path format = Files.writeString(root.resolve("dimwire.format"), left);

        DataFolder.open(root).close();

        assertThat(format).hasContent("1");
    }

    @ParameterizedTest
    @CsvSource({"2, use a newer Dimwire", "x, is damaged"})
    void refusesAnotherFormatAndLeavesIt(String found, String message) throws IOException {
        Path format = Files.writeString(root.resolve("dimwire.format"), found);

        assertThatThrownBy(() -> DataFolder.open(root)).hasMessageContaining(message);
        assertThat(Disk.list(root)).containsExactly(format);
        assertThat(format).hasContent(found);
    }

    @Test
    void refusesAPathThatLeadsThroughAFile() throws IOException {
        Path file = Files.createFile(root.resolve("file"));

        assertThatThrownBy(() -> DataFolder.open(file)).hasMessageContaining(file + ": not a folder");
        assertThatThrownBy(() -> DataFolder.open(file.resolve("a/b"))).hasMessageContaining(file + ": not a folder");
    }
}
