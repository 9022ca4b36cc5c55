package org.dimwire.gpio;

/**
 * A line that is ours. The two halves are apart so that a layer can add to the release without slowing the edges.
 *
 * @param release gives the line back to the kernel, at the level it has
 */
record Claim(Output output, Runnable release) {}
