/** The CAT3616 driver. */
@NullMarked
package org.dimwire.cat3616;

import org.jspecify.annotations.NullMarked;
