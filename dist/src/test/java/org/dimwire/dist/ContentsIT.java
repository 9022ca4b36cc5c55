package org.dimwire.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/** Keeps the lists that are written by hand in step with what the build packs. */
class ContentsIT {
    private static final Path KAR = Path.of("target/dimwire-" + System.getProperty("dimwire.version") + ".kar");

    @Test
    void theKarHoldsTheBundlesOfTheFeaturesAndNoOthers() throws IOException {
        List<String> named = Pattern.compile(">mvn:(.+)/(.+)/(.+)<")
                .matcher(Files.readString(Path.of("target/features.xml")))
                .results()
                .map(url -> "repository/%1$s/%2$s/%3$s/%2$s-%3$s.jar"
                        .formatted(url.group(1).replace('.', '/'), url.group(2), url.group(3)))
                .toList();

        try (ZipFile kar = new ZipFile(KAR.toFile())) {
            assertThat(kar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".jar")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(named);
        }
    }

    @Test
    void theNoticeNamesEveryLibraryThatIsPacked() throws IOException {
        Set<String> packages = new TreeSet<>();
        for (Path zip : List.of(KAR, Path.of("../app/target/dimwire.jar"))) {
            try (InputStream in = Files.newInputStream(zip)) {
                collectPackages(in, packages);
            }
        }
        List<String> credited = Pattern.compile("\\(((?:org|com|javax|jakarta)\\.[a-z0-9.]+)\\)")
                .matcher(Files.readString(Path.of("src/archive/NOTICE")))
                .results()
                .map(name -> name.group(1))
                .toList();

        assertThat(packages)
                .contains("com.pi4j")
                .filteredOn(name ->
                        !name.startsWith("org.dimwire.") && credited.stream().noneMatch(name::startsWith))
                .as("packages that NOTICE does not name")
                .isEmpty();
    }

    private static void collectPackages(InputStream in, Set<String> packages) throws IOException {
        ZipInputStream zip = new ZipInputStream(in);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            String name = entry.getName();
            if (name.endsWith(".jar")) {
                collectPackages(zip, packages);
            } else if (name.matches("(?!META-INF/).+/.+\\.class")) {
                packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.'));
            }
        }
    }
}
