package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.Failures;
import io.bytea.spark.ByteaExtensions;
import io.bytea.tests.DatabaseContract;
import io.bytea.tests.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables in a Hive metastore, made by one JVM and used by the next. */
@Tag("deployment")
@Tag("metastore")
public class MetastoreTest {
    @Test
    void lengthsImportsAndExternalTablesSurviveARestart(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("a.csv"), "a\n");
        String attach = "ATTACH '" + DatabaseContract.SHOP + "' AS shop";
        String importing = "COPY FROM DATABASE shop (tables 'orders')";
        run(
                folder,
                "CREATE TABLE own (b BINARY(2)) USING parquet",
                "CREATE TABLE hives (b BINARY(2)) STORED AS SEQUENCEFILE",
                "CREATE EXTERNAL TABLE outside (b BINARY(3)) URL = 'in' OBJECT_PATTERN = '*.csv' TYPE = CSV",
                attach,
                importing);
        assertThat(run(
                        folder,
                        "COPY own FROM 'in/a.csv'",
                        "INSERT INTO hives SELECT x'62'",
                        "INSERT INTO own SELECT * FROM outside",
                        "INSERT INTO hives SELECT * FROM outside",
                        "SELECT own.b::text, hives.b::text FROM own, hives",
                        attach,
                        importing,
                        "SELECT sum(total) FROM app.orders"))
                .contains("[app.orders,3,skipped", "gives [[49.75]]")
                .contains("gives [[1,0]]\ngives []\n" + "fails 3-byte value too long for type binary(2)\n".repeat(2)
                        + "gives [[\\x6100,\\x6200]]");
    }

    private static String run(Path folder, String... statements) {
        return Processes.run(
                folder,
                Processes.java(
                        System.getProperty("java.class.path"),
                        Stream.concat(Stream.of(MetastoreTest.class.getName()), Stream.of(statements))
                                .toArray(String[]::new)));
    }

    public static void main(String[] statements) {
        SparkSession spark = SparkSession.builder()
                .master("local")
                .config("spark.ui.enabled", false)
                .config("spark.sql.extensions", ByteaExtensions.class.getName())
                .enableHiveSupport()
                .getOrCreate();
        for (String statement : statements) {
            try {
                System.out.println("gives " + spark.sql(statement).collectAsList());
            } catch (Exception failure) {
                System.out.println("fails " + Failures.describe(failure));
            }
        }
        spark.stop();
    }
}
