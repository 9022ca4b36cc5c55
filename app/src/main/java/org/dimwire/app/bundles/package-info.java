/** The bundles: built in, dropped into the watched folder, and replaced. */
@NullMarked
package org.dimwire.app.bundles;

import org.jspecify.annotations.NullMarked;
