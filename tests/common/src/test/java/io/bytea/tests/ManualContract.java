package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, the tours, the guides, and the SQL in the docs. */
public interface ManualContract extends Contract {
    Pattern SHOWN_RESULT = Pattern.compile("(?s)(.*?;) *-- (?:gives|plain Spark: .*? with bytea:) ([^\n]*)");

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

    @Tag("tour")
    @Test
    default void theTourPrintsWhatItShould() throws IOException {
        assertThat(bytea(Processes.ROOT, "", "examples/tour-" + engine() + ".sql"))
                .isEqualTo(new Processes.Outcome(
                        0, Files.readString(Processes.ROOT.resolve("examples/tour-output.txt")), ""));
    }

    private static String joined(List<Page> pages, String language, String end) {
        return pages.stream()
                .flatMap(page -> page.blocks(language).stream())
                .map(block -> block + end)
                .collect(Collectors.joining());
    }

    /** All in one run, since an engine is slow to start. */
    @Tag("command")
    @Test
    default void theGuidesShowWhatTheCommandPrints(@TempDir Path folder) throws Exception {
        List<Page> guides = Stream.of("postgres", "encrypted", "vertica", "firebolt", "bad-rows")
                .map(name -> new Page(Processes.ROOT.resolve("docs/guides/" + name + ".md")))
                .toList();
        Path data = Files.createSymbolicLink(folder.resolve("examples"), Processes.ROOT.resolve("examples"))
                .resolve("data");
        assertThat(Processes.run(data, "cat", "documents.dump", "sensors.txt", "files.copy"))
                .contains(joined(guides, "input", "\0").split("\0", 0));

        Processes.Outcome outcome = bytea(
                folder,
                guides.stream()
                        .map(guide -> joined(List.of(guide), "sql", ""))
                        .collect(Collectors.joining("RESET bytea_strict;\n")),
                "--keep-going");
        assertThat(outcome.out()).as(outcome.errors()).isEqualTo(joined(guides, "text", "\n"));
        assertThat(outcome.errors().lines().filter(line -> line.startsWith("error")))
                .singleElement()
                .asString()
                .endsWith(joined(guides, "error", "").replace("…", "").strip().replace('\n', ' '));

        List<String> inPsql = joined(guides, "psql", "").lines().toList();
        Postgres postgres = Postgres.shared();
        postgres.execute(inPsql.get(0));
        String[] copy = inPsql.get(1).substring(1).split("'", -1);
        postgres.copyFrom(folder.resolve(copy[1]), copy[0] + "STDIN" + copy[2]);
        assertThat(postgres.rows("SELECT id FROM fingerprints WHERE fingerprint = substr(sha256('%PDF-1.7'), 1, 8)"))
                .containsExactly("2");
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
    default void whatMayDifferIsWarnedOfOnce(@TempDir Path folder) {
        String forms =
                "SELECT substring(b FROM 1)::int + 1, substring(s FROM 0), 1.5::int, initcap(s), engine(left(s, 1)) FROM (VALUES ('\\x01'::bytea, 'a')) AS t(b, s) ORDER BY 1";
        Processes.Outcome outcome = bytea(
                folder,
                "",
                "--strict",
                "--format",
                "csv",
                "-e",
                "SELECT 1.5::int AS n; RESET bytea_strict;\n" + forms
                        + "; SELECT 1 + 1; RESET bytea_dialect; SELECT 1.5::int ORDER BY 1"
                        + (sql().isSpark() ? "; SELECT x'ff' LIKE x'fe'; SELECT position(x'01' IN x'ff01')" : ""));
        assertThat(outcome.out()).as(outcome.errors()).startsWith("n\n2\n");
        assertThat(outcome.errors().lines().findFirst().orElseThrow().replaceAll(" \\(line \\d, column \\d+\\)", ""))
                .isEqualTo(
                        "warning: the engine's answer may differ from PostgreSQL's for substring on text and int, a cast of decimal to int, initcap, ORDER BY without NULLS FIRST or LAST. For PostgreSQL's answer or an error, SET bytea_strict = on");
        assertThat(outcome.errors().lines().skip(1))
                .hasSize(sql().isSpark() ? 1 : 0)
                .allMatch(line ->
                        line.startsWith("warning: Spark's like takes bytes for") && line.contains("SET bytea_dialect"));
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
            for (String block : new Page(page).blocks("sql")) {
                for (Matcher shown = SHOWN_RESULT.matcher(block);
                        !block.startsWith(sql().isSpark() ? "-- Flink" : "-- Spark") && shown.find();
                        checked++) {
                    assertThat(String.join(", ", sql().rows(shown.group(1))))
                            .as("%s: %s", page, shown.group(1))
                            .isEqualTo(shown.group(2));
                }
                resetSettings();
            }
        }
        assertThat(checked).isGreaterThan(8);
    }
}
