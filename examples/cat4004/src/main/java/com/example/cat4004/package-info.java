/** A driver for a chip that Dimwire does not ship. */
@NullMarked
package com.example.cat4004;

import org.jspecify.annotations.NullMarked;
