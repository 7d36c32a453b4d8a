package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bytea.examples.DumpToParquet;
import io.bytea.tests.Sql;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest extends OnSpark {
    @Test
    void aDumpBecomesSortedParquet(@TempDir Path folder) throws IOException {
        DumpToParquet.run(
                SPARK,
                "examples/data/files.copy",
                folder.resolve("out").toString(),
                folder.resolve("rejects").toString());
        assertThat(sql().rows("SELECT bytea_substring(hash, 1, 1) FROM parquet.`" + folder.resolve("out")
                        + "` ORDER BY input_file_name(), monotonically_increasing_id()"))
                .hasSize(5)
                .isSorted();
        assertThat(Sql.linesIn(folder.resolve("rejects")))
                .singleElement()
                .asString()
                .contains("\"line\":4");
    }

    @Test
    void theNotebooksCellsRun() throws IOException {
        JsonNode cells =
                new ObjectMapper().readTree(new File("examples/notebook.ipynb")).get("cells");
        String shown = printedBy(() -> {
            try (JShell shell = JShell.builder().executionEngine("local").build()) {
                cells.forEach(cell -> {
                    if (cell.get("cell_type").asText().equals("code")) {
                        run(shell, cell.get("source"));
                    }
                });
            }
        });
        assertThat(shown.replace(" ", "")).contains("|16|5|", "|\\x80|2|", "|\\xZZ41|");
    }

    private static void run(JShell shell, JsonNode lines) {
        StringBuilder source = new StringBuilder();
        lines.forEach(line -> source.append(line.asText()));
        for (String rest = source.toString(); !rest.isBlank(); ) {
            CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            for (SnippetEvent event : shell.eval(next.source())) {
                assertThat(event.status()).as(next.source()).isEqualTo(Snippet.Status.VALID);
                assertThat(event.exception()).as(next.source()).isNull();
            }
            rest = next.remaining();
        }
    }
}
