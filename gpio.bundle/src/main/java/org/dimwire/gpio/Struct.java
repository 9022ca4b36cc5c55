package org.dimwire.gpio;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Zeroed native memory to pass to an ioctl. Its address is good for as long as this object is reachable. */
final class Struct {
    /** GPIO_MAX_NAME_SIZE, with the closing zero. */
    static final int NAME_SIZE = 32;

    final ByteBuffer bytes;
    final long address;

    Struct(int size) {
        bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
        address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
    }

    /** Other programs choose these names, so characters that a terminal would act on are replaced. */
    String name(int at) {
        byte[] name = new byte[NAME_SIZE];
        bytes.get(at, name);
        String padded = new String(name, StandardCharsets.UTF_8) + '\0';
        return padded.substring(0, padded.indexOf('\0')).replaceAll("\\p{Cc}", "?");
    }

    /** Cuts a name that is too long. */
    void name(int at, String name) {
        byte[] encoded = name.getBytes(StandardCharsets.UTF_8);
        bytes.put(at, encoded, 0, Math.min(encoded.length, NAME_SIZE - 1));
    }
}
