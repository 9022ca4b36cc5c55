package org.dimwire.gpio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a device has claimed, the enable line first, and the order in which it is given back. */
final class HeldLines {
    private final List<Claim> claims = new ArrayList<>();
    private @Nullable PwmOutput pwm;

    Claim add(Claim claim) {
        claims.add(claim);
        return claim;
    }

    void add(PwmOutput output) {
        pwm = output;
    }

    Output[] outputs() {
        return claims.stream().map(Claim::output).toArray(Output[]::new);
    }

    @Nullable
    PwmOutput pwm() {
        return pwm;
    }

    /**
     * A released line may keep its level, so each goes low first. It may as well be pulled up, which on the enable line
     * would let the chip count the others' edges, so that line goes last. One failure spares no other line.
     */
    void close() throws IOException {
        List<IOException> failures = new ArrayList<>();
        try {
            for (Claim claim : claims) {
                try {
                    claim.output().drive(Output.LOW);
                } catch (IOException failure) {
                    failures.add(failure);
                }
            }
            if (pwm != null) {
                pwm.close();
            }
        } catch (IOException failure) {
            failures.add(failure);
        } finally {
            pwm = null;
            while (!claims.isEmpty()) {
                claims.remove(claims.size() - 1).release().run();
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** For the way out of an open that has failed. */
    void closeAfter(Throwable failure) {
        try {
            close();
        } catch (IOException also) {
            failure.addSuppressed(also);
        }
    }
}
