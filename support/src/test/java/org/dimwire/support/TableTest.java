package org.dimwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void aLabelThatRepeatsHasALineForEachRow() {
        Printout printout =
                Printout.of(new Table().row("note", "one").row("edges", 4).row("note", "two"));

        assertThat(printout.toString()).isEqualTo("note   one\nedges  4\nnote   two");
        assertThat(printout.get("note")).isEqualTo("one\ntwo");
        assertThat(printout.get("edges")).isEqualTo("4");
        assertThat(printout.get("cause")).isNull();
    }

    @Test
    void theRowsUnderAHeadingHaveItsWordsAsKeys() {
        Table table = new Table().row("LINE", "HELD BY").row(3, "kernel").row(4, "-");

        assertThat(table.byHeading())
                .containsExactly(Map.of("line", "3", "held by", "kernel"), Map.of("line", "4", "held by", "-"));
    }
}
