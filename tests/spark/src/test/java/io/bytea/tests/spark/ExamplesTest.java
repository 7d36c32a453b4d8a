package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.examples.DumpToParquet;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Path;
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
}
