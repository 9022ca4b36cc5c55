/** A running device: its lock, its open wires, and what each of its lights has been asked for. */
@NullMarked
package org.dimwire.core.device;

import org.jspecify.annotations.NullMarked;
