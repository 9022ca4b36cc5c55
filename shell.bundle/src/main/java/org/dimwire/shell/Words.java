package org.dimwire.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dimwire.support.Arguments;

/** The words of a command, in which a number and its unit are one word even with a space between them. */
final class Words {
    private static final Pattern NUMBER = Pattern.compile("([^=]+=)?[-+−]?[\\d.,]*\\d");
    private static final Pattern UNIT = Pattern.compile("(?iu)%|[muµμ]?A|[mnuµμ]?s|sec|min|k|[kM]?(Hz|ohms?|Ω)");

    private Words() {}

    /** As {@link Arguments#expect}, for a command whose first word is a name. */
    static List<String> afterName(String[] words, int min, int max, String usage) {
        List<String> given = Arguments.expect(words, 1, Integer.MAX_VALUE, usage);
        List<String> joined = new ArrayList<>(given.subList(0, 1));
        joined.addAll(withUnits(given.subList(1, given.size())));
        return Arguments.expect(joined.toArray(String[]::new), min, max, usage);
    }

    static List<String> withUnits(List<String> words) {
        List<String> joined = new ArrayList<>();
        for (String word : words) {
            int last = joined.size() - 1;
            if (last >= 0
                    && UNIT.matcher(word).matches()
                    && NUMBER.matcher(joined.get(last)).matches()) {
                joined.set(last, joined.get(last) + word);
            } else {
                joined.add(word);
            }
        }
        return joined;
    }
}
