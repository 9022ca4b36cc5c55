package org.dimwire.api.sim;

import org.dimwire.api.units.Current;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What one LED of a group may be asked to carry. The bounds are equal wherever the datasheet leaves no doubt.
 *
 * @since 1.1
 */
@ProviderType
public interface CurrentRange {
    /** The lowest current. It is zero once a low has lasted as long as the chip's earliest shutdown. */
    Current least();

    /** The highest current. LEDs count as lit until a shutdown is sure to have taken effect. */
    Current most();
}
