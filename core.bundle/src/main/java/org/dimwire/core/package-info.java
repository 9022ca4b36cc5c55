/** The components that join devices to the framework. Calls go one way: {@code light}, {@code device}, {@code wire}. */
@NullMarked
package org.dimwire.core;

import org.jspecify.annotations.NullMarked;
