package org.dimwire.app.folders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.app.base.Log;
import org.dimwire.app.base.Reasons;
import org.dimwire.app.base.Refusal;
import org.dimwire.support.FolderProbe;
import org.dimwire.support.SpareFolder;

/**
 * Decides where an instance keeps each kind of file, and where other processes must look for those files.
 *
 * <p>There are three places, and each kind of file takes the first place that will do:
 *
 * <ol>
 *   <li>The data folder. Only here is anything stored for good.
 *   <li>The data folder's {@link SpareFolder} in memory. It takes the lock, the socket and the cache if the disk is
 *       full or read-only, and native code if the disk does not allow programs.
 *   <li>{@code /tmp}, only for native code. It comes last because the system may clean it up while Dimwire runs.
 * </ol>
 *
 * <p>The GPIO bundle lists the pins that it drives in one of the first two places, for {@code --darken}. That bundle makes
 * the choice itself, at each write, because a disk can fail at any time, and because the bundle also runs without a launcher.
 */
public final class Workspace {
    private static final String TEMPORARY_PROPERTY = "java.io.tmpdir";
    private static final Path SHARED_TEMPORARY = Path.of("/tmp");
    /** With less free space than this, the built-in bundles and the user's own may not fit into the cache. */
    private static final long ENOUGH_BYTES = 24 << 20;

    private final Trials trials = new Trials();
    private final Path jar;
    private final DataFolder data;
    private final SpareFolder spare;
    private final WorkFolder work;
    private final Path temporary;

    /**
     * Locks the data folder, chooses the other folders, and tells the libraries where to put their native code. It warns
     * if nothing can be stored.
     *
     * @param jar the launcher's own jar
     */
    public Workspace(Path jar, Path dataFolder) throws IOException {
        this.jar = jar;
        ServiceFolder.refuseRoot(dataFolder);
        data = DataFolder.open(dataFolder);
        spare = SpareFolder.of(dataFolder);
        work = chooseWorkFolder();
        temporary = chooseTemporaryFolder();
        System.setProperty(TEMPORARY_PROPERTY, temporary.toString());
        JnaLibrary.prepare(jar, new WorkFolder(dataFolder), temporary);
    }

    /** Returns each socket on which the instance that uses the data folder may wait for {@code --attach}. */
    public static List<Path> possibleSockets(Path dataFolder) {
        return SpareFolder.of(dataFolder).withDataFolder().stream()
                .map(root -> new WorkFolder(root).socket())
                .toList();
    }

    /** Prepares the option {@code --darken}, which must not change the files of an instance that may be running. */
    public static void prepareToDarken(Path jar, Path dataFolder) throws IOException {
        if (SpareFolder.of(dataFolder).withDataFolder().stream().allMatch(Files::notExists)) {
            throw new Refusal("there is no data folder " + dataFolder + "; give the killed instance's --data folder");
        }
        ServiceFolder.refuseRoot(dataFolder);
        // The disk comes last here, because a crash is often caused by the disk.
        Stream<Path> forNativeCode = Stream.concat(
                JnaLibrary.usersFolder().stream(),
                Stream.of(SpareFolder.SHARED_MEMORY, Path.of(System.getProperty(TEMPORARY_PROPERTY)), dataFolder));
        JnaLibrary.find(
                jar,
                new WorkFolder(dataFolder),
                forNativeCode.filter(new Trials()::suitsNativeCode).findFirst());
    }

    /** Returns the file for the prompt's history, unless this process must leave no file in the data folder. */
    public static Optional<Path> history(Path dataFolder) throws IOException {
        return ServiceFolder.isClosedToUs(dataFolder)
                ? Optional.empty()
                : Optional.of(dataFolder.resolve("shell-history"));
    }

    public DataFolder data() {
        return data;
    }

    /** The socket on which this instance waits for {@code --attach}. */
    public Path socket() {
        return work.socket();
    }

    /** The OSGi framework's own cache, which is empty at every start. */
    public Path framework() {
        return work.framework();
    }

    /**
     * Unpacks built-in jars, as {@link BuiltIns#unpack} does, into the cache's folder of this name. The data folder is
     * preferred even on a failing disk, because jars that are already there take up no memory.
     */
    public List<Path> unpack(String source, String name) throws IOException {
        try {
            return BuiltIns.unpack(
                    jar, source, new WorkFolder(data.root()).cache().resolve(name));
        } catch (IOException fullOrReadOnly) {
            return BuiltIns.unpack(jar, source, work.cache().resolve(name));
        }
    }

    /** Deletes the temporary files, and a cache that is in memory. */
    public void cleanUp() {
        Disk.deleteQuietly(temporary);
        if (!work.root().equals(data.root())) {
            Disk.deleteQuietly(work.cache());
        }
    }

    /** The data folder if it has plenty of room, or else the spare folder, or else a data folder that is nearly full. */
    private WorkFolder chooseWorkFolder() throws IOException {
        List<Path> earlier = spare.findAll();
        for (Path folder : earlier) {
            // An instance that started on a failing disk may hold only a spare folder's lock. If that instance still
            // runs, lockSpare throws, and so its cache is not deleted.
            data.lockSpare(folder);
            Disk.delete(new WorkFolder(folder).cache());
        }
        Optional<IOException> failure = trials.lackOfRoom(data.root());
        if (failure.isPresent()) {
            Log.warn("nothing can be stored: " + Reasons.of(failure.get()) + "; the lights still work");
        } else if (data.root().toFile().getUsableSpace() >= ENOUGH_BYTES) {
            try {
                return prepareDataFolder();
            } catch (IOException unusable) {
                Log.warn("the lock and the cache are kept in memory, because of "
                        + DataFolder.explain(data.root(), unusable));
            }
        }
        try {
            Path folder = spare.obtain();
            if (!earlier.contains(folder)) {
                data.lockSpare(folder);
            }
            return WorkFolder.prepare(folder);
        } catch (IOException noMemory) {
            if (failure.isPresent()) {
                throw new Refusal("neither the data folder nor memory has room for Dimwire's cache: "
                        + Reasons.of(noMemory) + "; make room, or choose another folder with --data");
            }
            return prepareDataFolder();
        }
    }

    /** Makes the data folder the work folder. Throws if opening it has failed, because it is then perhaps not locked. */
    private WorkFolder prepareDataFolder() throws IOException {
        if (data.failure().isPresent()) {
            throw data.failure().get();
        }
        return WorkFolder.prepare(data.root());
    }

    /**
     * Makes a folder for libraries that no other user can enter. A shared folder would be unsafe: jSerialComm empties a
     * subfolder with a fixed name, follows links while it does so, and then runs the native code that it finds there.
     */
    private Path chooseTemporaryFolder() throws IOException {
        Path usersChoice = Path.of(System.getProperty(TEMPORARY_PROPERTY));
        if (!usersChoice.equals(SHARED_TEMPORARY) && trials.hasRoom(usersChoice)) {
            return Files.createTempDirectory(usersChoice, "dimwire-");
        }
        if (work.root().equals(data.root()) && FolderProbe.allowsPrograms(Disk.privateFolder(work.temporary()))) {
            return work.temporary();
        }
        if (trials.suitsNativeCode(SpareFolder.SHARED_MEMORY)) {
            return Disk.privateFolder(new WorkFolder(spare.obtain()).temporary());
        }
        if (trials.suitsNativeCode(SHARED_TEMPORARY)) {
            return Files.createTempDirectory(SHARED_TEMPORARY, "dimwire-");
        }
        // No place works now. The data folder is the best guess: its disk may get room again, and until then the
        // lights report that disk's error, which is the one that the user must mend.
        return new WorkFolder(data.root()).temporary();
    }
}
