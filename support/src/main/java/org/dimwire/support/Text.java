package org.dimwire.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Helps to word messages about what a user typed. */
public final class Text {
    private static final int LONGEST_QUOTE = 80;

    /** The warning that the log, the shell and the web API give, after the light's name, if an off is not stored. */
    public static final String OFF_NOT_STORED =
            "it is off, but the disk has not stored that, so the light may come back on after a restart";

    private Text() {}

    /**
     * Puts a user's text in quotes, shortens it if it is long, and replaces the control characters that a terminal or a
     * log would act on.
     */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }

    /** Joins choices as in {@code gpio, serial or sim}. */
    public static String either(Collection<String> choices) {
        List<String> all = List.copyOf(choices);
        int last = all.size() - 1;
        return last < 1 ? String.join("", all) : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
    }

    /** Returns the candidate that the user most likely meant by the mistyped word, if any candidate is close enough. */
    public static Optional<String> nearest(String word, Collection<String> candidates) {
        if (word.length() > LONGEST_QUOTE) {
            return Optional.empty();
        }
        String typed = word.toLowerCase(Locale.ROOT);
        Function<String, Integer> distance = candidate -> edits(typed, candidate.toLowerCase(Locale.ROOT));
        return candidates.stream()
                .sorted()
                // If two candidates are equally close, prefer the one that has the same letters in another order.
                .min(Comparator.comparing(distance)
                        .thenComparing(candidate ->
                                candidate.toLowerCase(Locale.ROOT).chars().sum()
                                        != typed.chars().sum()))
                .filter(best -> distance.apply(best) <= Math.max(1, (word.length() + 1) / 3));
    }

    /**
     * Puts an ordering code into capitals, and removes spaces, dashes and onsemi's suffix for the package and reel. So
     * {@code cat3648hv3-gt2} becomes the part number {@code CAT3648}.
     */
    public static String partNumber(String code) {
        return code.toUpperCase(Locale.ROOT)
                .replaceAll("[\\s\\p{Pd}−]", "")
                .replaceFirst("(?<=\\d)H[A-Z]\\d(G?T\\d)?$", "");
    }

    /**
     * Counts the insertions, deletions, replacements and swaps of neighbouring letters that turn one word into the
     * other.
     */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
