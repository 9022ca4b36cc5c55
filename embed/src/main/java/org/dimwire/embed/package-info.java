/** Dimwire for a program or a test that has no OSGi framework of its own. */
@NullMarked
package org.dimwire.embed;

import org.jspecify.annotations.NullMarked;
