package org.dimwire.api;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Has bnd compare a module's exported packages with those of each release in cnf/released. The module {@code embed}
 * runs this test too. bnd's own Maven plugin is not used, because it takes the older jar only from a Maven repository.
 */
class BaselineIT {
    /** The module's jar in each release that had one. */
    static Stream<File> releases() {
        return Stream.of(new File("../cnf/released").listFiles(File::isDirectory))
                .map(release -> new File(release, System.getProperty("artifact") + ".jar"))
                .filter(File::exists);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachPackageVersionTellsHowItHasChangedSince(File release) throws Exception {
        try (Processor reporter = new Processor();
                Jar built = new Jar(new File(System.getProperty("bundle")));
                Jar released = new Jar(release)) {
            // The embed jar of 1.1.0 did not declare its public package, which has the name and version of the jar.
            released.getManifest()
                    .getMainAttributes()
                    .putIfAbsent(
                            new Attributes.Name(Constants.EXPORT_PACKAGE),
                            released.getBsn() + ";version=" + released.getVersion());
            Baseline baseline = new Baseline(reporter, new DiffPluginImpl());
            List<String> problems = baseline.baseline(built, released, null).stream()
                    .filter(info -> info.mismatch || removedTooEarly(info, baseline.getBundleInfo()))
                    .map(BaselineIT::explain)
                    .toList();

            assertThat(problems).as("packages whose @Version is too low").isEmpty();
        }
    }

    /** A removed package has no version left to raise, so the bundle's major version must rise instead. */
    private static boolean removedTooEarly(Baseline.Info info, Baseline.BundleInfo bundle) {
        return info.packageDiff.getDelta() == Delta.REMOVED
                && bundle.newerVersion.getMajor() == bundle.olderVersion.getMajor();
    }

    /** Lists what was removed before what was added, because a removal is the likelier cause. */
    private static String explain(Baseline.Info info) {
        if (info.packageDiff.getDelta() == Delta.REMOVED) {
            return info.packageName + " is gone, which needs a new major version of Dimwire";
        }
        return info.packageName + " needs version " + info.suggestedVersion + ": "
                + changes(info.packageDiff, "")
                        .sorted(Comparator.comparing(change -> change.startsWith(Delta.ADDED.name())))
                        .toList();
    }

    private static Stream<String> changes(Diff diff, String owner) {
        return switch (diff.getDelta()) {
            case ADDED, REMOVED -> Stream.of(diff.getDelta() + " " + diff.getName() + " in " + owner);
            default -> diff.getChildren().stream().flatMap(child -> changes(child, diff.getName()));
        };
    }
}
