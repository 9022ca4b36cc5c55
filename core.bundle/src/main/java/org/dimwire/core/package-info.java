/** Devices: from a configuration, a driver and a transport to {@code Light} services. */
@NullMarked
package org.dimwire.core;

import org.jspecify.annotations.NullMarked;
