/** From a brightness to operations on a wire. Nothing here knows OSGi, and only {@code ChipWire} does I/O. */
@NullMarked
package org.dimwire.core.wire;

import org.jspecify.annotations.NullMarked;
