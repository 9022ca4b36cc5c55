/** Answers to a board designer's questions, from the datasheets' figures and the electrical model. */
@NullMarked
package org.dimwire.sim.design;

import org.jspecify.annotations.NullMarked;
