package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Where a plan is stored or has state, it is Flink's own. */
class KeyTuningTest extends OnFlink {
    private static final String COLUMNS = "g INT, k BYTEA";

    @Test
    void aStreamsPlanDoesNotChange(@TempDir Path folder) throws IOException {
        Sql stream = new Sql(new FlinkEngine(CLUSTER, true)).table(COLUMNS, Files.createFile(folder.resolve("a.csv")));
        String explain = "; EXPLAIN SELECT g, max(k) AS m FROM t GROUP BY g ORDER BY m LIMIT 5";
        assertThat(stream.rows("SET bytea_key_tuning = on" + explain))
                .isEqualTo(stream.rows("SET bytea_key_tuning = off" + explain));
    }

    @Test
    @DisabledIfSystemProperty(named = "bytea.flink", matches = "1\\..*", disabledReason = "It compiles only streams")
    void aBatchPlanWithABinarySortIsCompiledAndRun(@TempDir Path folder) throws Exception {
        sql().table(COLUMNS, Files.writeString(folder.resolve("a.csv"), "1,\\xff\n2,\\x01\n"))
                .named("sorted", COLUMNS, folder.resolve("out"), "type", "csv")
                .rows("COMPILE PLAN '%1$s' FOR INSERT INTO sorted SELECT * FROM t ORDER BY k; EXECUTE PLAN '%1$s'"
                        .formatted(folder.resolve("plan.json")));
        assertThat(Sql.linesIn(folder.resolve("out"))).containsExactly("2,\\x01", "1,\\xff");
    }
}
