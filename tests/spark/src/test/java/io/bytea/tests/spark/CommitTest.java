package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.spark.ByteaExtensions;
import io.bytea.tests.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A COPY publishes its own files, all of them, and no others. */
public class CommitTest extends OnSpark {
    private static final String TABLE = "CREATE TABLE %s (id INT, p INT) USING parquet %s LOCATION '%s/table';";

    @TempDir
    Path folder;

    private void writeInput(int files, int rows) throws IOException {
        Files.createDirectory(folder.resolve("in"));
        for (int file = 0; file < files; file++) {
            Files.writeString(folder.resolve("in/" + file), ("7\t" + file % 2 + "\n").repeat(rows));
        }
    }

    @Test
    @Tag("deployment")
    void aKilledCopyLeavesNothingForTheNextToPublish() throws Exception {
        writeInput(40, 50_000);
        Process child = new ProcessBuilder(Processes.java(
                        System.getProperty("java.class.path"), CommitTest.class.getName(), folder.toString()))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            Processes.await("a task's commit", () -> !child.isAlive() || hasCommittedTask(folder.toFile()));
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(hasCommittedTask(folder.toFile()))
                .as(Files.readString(folder.resolve("log")))
                .isTrue();
        assertThat(sql().row(TABLE.formatted("killed", "", folder) + "COPY killed FROM '" + folder
                        + "/in'; SELECT count(*) FROM killed"))
                .isEqualTo("2000000");
    }

    private static boolean hasCommittedTask(File file) {
        File[] below = file.listFiles();
        return file.getName().startsWith("task_")
                || (below != null && Stream.of(below).anyMatch(CommitTest::hasCommittedTask));
    }

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .master("local")
                .config("spark.ui.enabled", false)
                .config("spark.sql.warehouse.dir", arguments[0] + "/warehouse")
                .config("spark.sql.files.maxPartitionBytes", "1m")
                .config("spark.sql.extensions", ByteaExtensions.class.getName())
                .getOrCreate();
        spark.sql(TABLE.formatted("killed", "", arguments[0]));
        spark.sql("COPY killed FROM '" + arguments[0] + "/in'");
    }

    @Test
    void twoSessionsLoadOneTableAtOnce() throws Exception {
        writeInput(30, 10_000);
        sql().rows(TABLE.formatted("contended", "PARTITIONED BY (p)", folder));
        SparkSession other = SPARK.newSession();
        other.conf().set("spark.sql.files.maxPartitionBytes", "1m");
        CompletableFuture<?> large =
                CompletableFuture.runAsync(() -> other.sql("COPY contended FROM '" + folder + "/in'"));
        int small = 0;
        for (; !large.isDone(); small++) {
            sql().rows("COPY contended FROM STDIN;\n1\t2\n\\.\n");
        }
        large.join();
        assertThat(sql().row("REFRESH TABLE contended; SELECT count(*) FROM contended"))
                .isEqualTo(String.valueOf(300_000 + small));
        assertThat(folder.resolve("table").toFile().list()).containsExactlyInAnyOrder("_SUCCESS", "p=0", "p=1", "p=2");
        assertThat(other.conf().get("spark.sql.sources.commitProtocolClass")).startsWith("org.apache.spark");
    }

    @Test
    void bytesThatComeBackFromAFoldersNameArePartitions() throws Exception {
        assertThat(
                        sql().rows(
                                        "CREATE TABLE keyed USING parquet PARTITIONED BY (k) AS SELECT 1 AS id, x'612f01' AS k; INSERT INTO keyed VALUES (2, x'c3a93a'), (3, NULL); SELECT * FROM keyed"))
                .containsExactlyInAnyOrder("1|\\x612f01", "2|\\xc3a93a", "3|NULL");
        for (String lossy : List.of(
                "INSERT INTO keyed PARTITION (k = x'80') VALUES (4)",
                "CREATE TABLE lossy USING orc PARTITIONED BY (k) AS SELECT 1 AS id, x'80' AS k")) {
            assertThat(sql().error(lossy)).contains("cannot partition");
        }
        SPARK.sql("SELECT 1 AS id, x'6162' AS k").write().partitionBy("k").parquet(folder + "/plain");
        assertThatThrownBy(() -> SPARK.sql("SELECT 1 AS id, x'612f' AS k")
                        .write()
                        .partitionBy("k")
                        .parquet(folder + "/escaped"))
                .hasStackTraceContaining("cannot partition");
        SPARK.sql("SELECT 1 AS id, x'80' AS k").write().parquet(folder + "/rows");
        var stream = SPARK.readStream()
                .schema("id INT, k BINARY")
                .parquet(folder + "/rows")
                .writeStream()
                .partitionBy("k")
                .option("checkpointLocation", folder + "/state")
                .start(folder + "/streamed");
        assertThatThrownBy(stream::processAllAvailable).hasStackTraceContaining("cannot partition");
    }

    @Test
    void aTargetStaysIfThePartsAreNotWhereTheDriverLooks() throws IOException {
        Path target = Files.writeString(folder.resolve("out.csv"), "old");
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
        String place = folder.toString();
        // The last task takes away what the first has written, as if that lay on another host.
        SPARK.udf()
                .register(
                        "lose_parts",
                        (UDF1<Long, Long>) id -> {
                            Processes.await(
                                    "the folder of parts",
                                    () -> id != 1 || new File(place).listFiles(File::isDirectory).length > 0);
                            for (File staging : new File(place).listFiles(File::isDirectory)) {
                                if (id == 1) {
                                    File first = new File(staging, "part-000000000");
                                    Processes.await("the first part", first::delete);
                                } else if (id == 2) {
                                    return (long) Files.getPosixFilePermissions(staging.toPath())
                                            .size();
                                }
                            }
                            return id;
                        },
                        DataTypes.LongType);
        assertThat(sql().error("COPY (SELECT lose_parts(id) FROM range(0, 2, 1, 2)) TO '" + folder + "/'"))
                .contains("wrote 2 rows", "not all of its files");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
        sql().rows("COPY (SELECT lose_parts(id) FROM range(2, 3)) TO '" + target + "'");
        assertThat(target).as("the rights to the folder of parts").hasContent("3");
    }
}
