/** The state of a device, and the pure function that leads to the next one. Nothing here touches a wire. */
@NullMarked
package org.dimwire.core.state;

import org.jspecify.annotations.NullMarked;
