/** Connects Dimwire's commands to a Gogo shell. Only the bundles that have commands get a copy of this package. */
@NullMarked
package org.dimwire.support.shell;

import org.jspecify.annotations.NullMarked;
