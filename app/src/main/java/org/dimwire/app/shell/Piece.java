package org.dimwire.app.shell;

/**
 * A piece of a script that can run by itself: one line, or several lines if a command goes on over them.
 *
 * @param text the lines, with LF as their line end
 * @param line the number of the first line in the script, or {@link #UNNUMBERED}
 * @param cutShort whether the script ends in the middle of a command of this piece, so that the piece must not run
 */
public record Piece(String text, int line, boolean cutShort) {
    /** Stands for the line of a command that was typed at the prompt, or of a script that has only one line. */
    static final int UNNUMBERED = 0;

    /** Returns a piece with commands that come from no script. */
    public static Piece of(String text) {
        return new Piece(text, UNNUMBERED, false);
    }

    /** Returns the words that begin an error message about a line of this piece. The piece's first line is line 0. */
    String place(int lineInPiece) {
        return line == UNNUMBERED ? "" : "line " + (line + lineInPiece) + ": ";
    }

    /** Returns the piece in the form that {@code --attach} sends. */
    String encode() {
        return line + " " + cutShort + " " + text;
    }

    static Piece decode(String encoded) {
        String[] parts = encoded.split(" ", 3);
        return new Piece(parts[2], Integer.parseInt(parts[0]), Boolean.parseBoolean(parts[1]));
    }
}
