/** From a device's settings, as typed, to checked values; and the drivers and transports that are installed. */
@NullMarked
package org.dimwire.core.config;

import org.jspecify.annotations.NullMarked;
