/** Models of the chips, written from their datasheets and not from the drivers. No I/O and no clock: times are given, in nanoseconds. */
@NullMarked
package org.dimwire.sim.chip;

import org.jspecify.annotations.NullMarked;
