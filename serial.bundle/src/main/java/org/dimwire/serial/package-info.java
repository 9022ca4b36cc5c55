/** The serial transport: a UART's TX pin as the one wire of a chip, with its pulses timed in hardware. */
@NullMarked
package org.dimwire.serial;

import org.jspecify.annotations.NullMarked;
