/** Draws traces and sweeps as SVG. */
@NullMarked
package org.dimwire.sim.picture;

import org.jspecify.annotations.NullMarked;
