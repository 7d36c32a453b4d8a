package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases in {@code tests/cases}, whose README describes the format. */
public interface CasesContract extends Contract {
    Path FOLDER = Processes.ROOT.resolve("tests/cases");

    /** The engine is empty if both run the case. */
    record Case(String place, String engine, String statements, List<String> expected) {
        boolean expectsError() {
            return !expected.isEmpty() && expected.get(0).startsWith("error: ");
        }

        @Override
        public String toString() {
            return place;
        }
    }

    static List<Case> cases() throws IOException {
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".sql"))
                    .sorted()
                    .toList()) {
                String settings = "";
                int line = 1;
                for (String block : Files.readString(file).split("\n\n", -1)) {
                    String[] parts = block.split("\n----", 2);
                    if (parts.length == 1) {
                        settings = block + "\n";
                    } else {
                        List<String> result = parts[1].lines().toList();
                        cases.add(new Case(
                                file.getFileName() + ":" + line,
                                result.get(0).strip(),
                                settings + parts[0],
                                result.subList(1, result.size())));
                    }
                    line += (int) block.lines().count() + 1;
                }
            }
        }
        return cases.stream()
                .filter(one -> one.place().contains(System.getProperty("bytea.cases", "")))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("io.bytea.tests.CasesContract#cases")
    default void aCaseGivesItsRows(Case one) {
        assumeTrue(one.engine().isEmpty() || one.engine().equals(sql().isSpark() ? "spark" : "flink"));
        sql().table("b BYTEA, s TEXT", FOLDER.resolve("t.csv"));
        if (one.expectsError()) {
            assertThat(sql().error(one.statements()))
                    .as("%s", one)
                    .containsPattern(one.expected().get(0).substring("error: ".length()));
        } else {
            assertThat(sql().rows(one.statements())).as("%s", one).containsExactlyInAnyOrderElementsOf(one.expected());
        }
    }
}
