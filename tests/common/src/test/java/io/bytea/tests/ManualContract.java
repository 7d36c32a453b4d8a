package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, the tours, and the SQL in the docs. */
public interface ManualContract extends Contract {
    Pattern SQL_BLOCK = Pattern.compile("```sql\n(.*?)```", Pattern.DOTALL);
    Pattern SHOWN_RESULT = Pattern.compile("(?s)(.*?;) *-- gives ([^\n]*)");

    private String engine() {
        return sql().isSpark() ? "spark" : "flink";
    }

    private Processes.Outcome bytea(Path folder, String input, String... arguments) {
        return Processes.outcome(
                folder,
                input,
                Stream.concat(
                                Stream.of(Processes.ROOT.resolve("bytea").toString(), "--engine", engine()),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    @Tag("command")
    @Test
    default void theTourPrintsWhatItShould() throws IOException {
        assertThat(bytea(Processes.ROOT, "", "examples/tour-" + engine() + ".sql"))
                .isEqualTo(new Processes.Outcome(
                        0, Files.readString(Processes.ROOT.resolve("examples/tour-output.txt")), ""));
    }

    @Tag("command")
    @Test
    default void theCommandPrintsALineForEachStatementAndLeavesNothingBehind(@TempDir Path folder) {
        Processes.Outcome outcome = bytea(
                folder,
                "SET bytea_output = escape; SELECT 'é;'::bytea AS b, 1 AS n;\nSELECT '\\xz'::bytea; SELECT 1.5 AS d",
                "--format",
                "json",
                "--keep-going");
        assertThat(outcome.out().lines())
                .containsExactly(
                        "{\"meta\":[],\"data\":[]}",
                        "{\"meta\":[{\"name\":\"b\",\"type\":\"bytea\"},{\"name\":\"n\",\"type\":\"int\"}],\"data\":[[\"\\\\303\\\\251;\",1]]}",
                        "{\"error\":\"invalid hexadecimal digit \\\"z\\\" at offset 2 in \\\"\\\\xz\\\" (line 1, column 8)\"}",
                        "{\"meta\":[{\"name\":\"d\",\"type\":\"decimal(2,1)\"}],\"data\":[[\"1.5\"]]}");
        assertThat(outcome.errors())
                .startsWith("error in the statement at line 2: invalid")
                .hasLineCount(1);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(bytea(
                                folder,
                                "",
                                "--format",
                                "csv",
                                "--dialect",
                                "vertica",
                                "-e",
                                "SELECT 'a,\"é' AS a, '' AS b, CAST(NULL AS INT) AS c, 'xy'::BINARY AS d")
                        .out())
                .isEqualTo("a,b,c,d\n\"a,\"\"é\",\"\",,x\n");
        assertThat(bytea(folder, "", "missing.sql").status()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Tag("command")
    @Test
    default void sparkIsWarnedOnceWhenItTakesBytesForCharacters(@TempDir Path folder) {
        assumeTrue(sql().isSpark());
        assertThat(bytea(folder, "", "-e", "SELECT x'ff' LIKE x'fe'; SELECT position(x'01' IN x'ff01')")
                        .errors())
                .startsWith("warning: Spark's like takes bytes for")
                .contains("SET bytea_dialect")
                .hasLineCount(1);
    }

    /** A block that starts with the other engine's name is not for this one. */
    @Test
    default void theSqlInTheDocsGivesWhatItShows() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Processes.ROOT.resolve("README.md")));
        try (Stream<Path> docs = Files.list(Processes.ROOT.resolve("docs"))) {
            docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
        int checked = 0;
        for (Path page : pages) {
            for (Matcher block = SQL_BLOCK.matcher(Files.readString(page)); block.find(); resetSettings()) {
                for (Matcher shown = SHOWN_RESULT.matcher(block.group(1));
                        !block.group(1).startsWith(sql().isSpark() ? "-- Flink" : "-- Spark") && shown.find();
                        checked++) {
                    assertThat(String.join(", ", sql().rows(shown.group(1))))
                            .as("%s: %s", page, shown.group(1))
                            .isEqualTo(shown.group(2));
                }
            }
        }
        assertThat(checked).isGreaterThan(8);
    }
}
