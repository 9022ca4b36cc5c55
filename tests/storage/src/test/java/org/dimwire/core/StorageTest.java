package org.dimwire.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dimwire.app.base.Log;
import org.dimwire.app.folders.Disk;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tests storage in the way that SQLite does. A {@link Day} of commands runs with a failure at the disk's first operation,
 * then again with a failure at the second, and so on, until a day ends before its failure. After each failure Dimwire is
 * started on a copy of what is left, and must keep its {@link Promises}.
 */
class StorageTest {
    /** A later write can hide a fault, so the promises are checked after this many steps as well as at the day's end. */
    private static final int STEPS_CHECKED_AFTER_A_FAILURE = 2;

    @TempDir
    Path folder;

    @BeforeAll
    static void hideTheLaunchersWarnings() {
        Log.show("error");
    }

    @ParameterizedTest
    @EnumSource
    void whatIsConfirmedIsThereAndWhatIsRefusedIsNot(Failure.Kind kind) throws IOException {
        int number = 1;
        while (runDay(new Failure(kind, number), kind + " at operation " + number)) {
            number++;
        }
        assertThat(number).as("the operations of a day").isGreaterThan(30);
        System.out.println(kind + ": " + (number - 1) + " faults injected");
    }

    /** Returns whether the failure struck. */
    private boolean runDay(Failure failure, String description) throws IOException {
        FaultyDisk disk = new FaultyDisk(Files.createDirectory(folder.resolve("disk")));
        disk.fault = failure;
        int step = 0;
        try (Day day = new Day(disk.root().resolve("var/dimwire"), failure)) {
            List<Day.Step> steps = day.steps();
            for (int checks = 0; step < steps.size() && !failure.powerIsCut(); step++) {
                steps.get(step).run();
                if (step == steps.size() - 1 || (failure.struck != null && checks++ < STEPS_CHECKED_AFTER_A_FAILURE)) {
                    Path copy = folder.resolve("copy");
                    disk.synced.copyTo(copy, failure.kind.loss);
                    day.promises.check(copy.resolve("var/dimwire"));
                    Disk.delete(copy);
                }
            }
        } catch (AssertionError | RuntimeException broken) {
            throw new AssertionError(
                    description + " (" + failure.struck + "), in step " + step + ": " + broken, broken);
        }
        Disk.delete(folder.resolve("disk"));
        return failure.struck != null;
    }
}
