/** The CAT3648 driver. */
@NullMarked
package org.dimwire.cat3648;

import org.jspecify.annotations.NullMarked;
