/** Tools of the build. None is shipped. */
@NullMarked
package org.dimwire.dist;

import org.jspecify.annotations.NullMarked;
