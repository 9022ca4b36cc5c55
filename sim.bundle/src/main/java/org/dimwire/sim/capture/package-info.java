/** Writes traces as VCD, and streams VCD and CSV captures through a chip's model. */
@NullMarked
package org.dimwire.sim.capture;

import org.jspecify.annotations.NullMarked;
