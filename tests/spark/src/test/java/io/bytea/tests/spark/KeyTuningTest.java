package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.file.io.OpenFile;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** bytea's operators in the plans that only Spark makes. */
class KeyTuningTest extends OnSpark {
    /** Three tenants, in each of which half of the keys are the same. */
    private static final String KEYS =
            "(SELECT id, bytea_repeat((id % 3)::bytea, 2) || if(id % 2 = 0, x'', xxhash64(id)::bytea) AS k FROM range(40000))";

    private static final String SORTED = "SELECT id FROM " + KEYS + " ORDER BY k DESC, id";

    private List<String> plain(String query) {
        List<String> rows = sql().rows("SET bytea_key_tuning = off; " + query);
        sql().rows("RESET bytea_key_tuning");
        return rows;
    }

    @Test
    void aSortSpills() {
        List<String> expected = plain(SORTED);
        SparkConf conf = SPARK.sparkContext().conf();
        conf.set("spark.shuffle.spill.numElementsForceSpillThreshold", "2500");
        sql().rows("SET spark.sql.adaptive.enabled = false");
        try {
            Dataset<Row> sorted = SPARK.sql(SORTED);
            assertThat(sorted.collectAsList()).map(row -> row.mkString()).isEqualTo(expected);
            assertThat(sorted.queryExecution()
                            .executedPlan()
                            .find(node -> node.nodeName().equals("ByteaSort"))
                            .get()
                            .longMetric("spillSize")
                            .value())
                    .isPositive();
        } finally {
            conf.remove("spark.shuffle.spill.numElementsForceSpillThreshold");
            sql().rows("RESET spark.sql.adaptive.enabled");
        }
    }

    @Test
    void equalKeysKeepTheirOrderAndASharedPlanRunsOnce() {
        String ties = "SELECT id FROM (SELECT /*+ COALESCE(1) */ * FROM " + KEYS + ") SORT BY k";
        assertThat(sql().rows(ties)).isEqualTo(plain(ties));
        String twice = "WITH m AS (SELECT id % 5 AS g, max(k) AS m FROM " + KEYS
                + " GROUP BY 1) SELECT * FROM m UNION ALL SELECT * FROM m ORDER BY g";
        assertThat(sql().rows(twice)).hasSize(10).isEqualTo(plain(twice));
        Dataset<Row> shared = SPARK.sql(twice);
        shared.collectAsList();
        assertThat(shared.queryExecution().executedPlan().toString())
                .contains("bytea_extreme_so_far", "ReusedExchange");
    }

    @Test
    void aLookUpIsByteasUnlessSparkCanSkipByAnotherColumn(@TempDir Path folder) {
        sql().rows("INSERT OVERWRITE DIRECTORY '" + folder
                + "' USING parquet SELECT id, sha2(id::text, 256)::bytea AS k FROM range(20000)");
        sql().table("id BIGINT, k BYTEA", folder);
        String lookUp = "SELECT id FROM t WHERE k = sha2('7', 256)::bytea";
        assertThat(bytesReadByBytea(lookUp)).isGreaterThan(10 * bytesReadByBytea(lookUp + " AND id < 10"));
    }

    private long bytesReadByBytea(String query) {
        long before = OpenFile.totalBytesRead();
        assertThat(sql().rows(query)).containsExactly("7");
        return OpenFile.totalBytesRead() - before;
    }
}
