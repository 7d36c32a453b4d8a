package io.bytea.examples;

import io.bytea.spark.ByteaExtensions;
import org.apache.spark.sql.SparkSession;

/**
 * A Spark job that turns the text of {@code COPY files (hash, name, size) TO ...} into Parquet, sorted by the hash so
 * that a look-up skips row groups. Arguments: the dump, the output folder, and a folder for bad rows.
 */
public final class DumpToParquet {
    private DumpToParquet() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .appName("dump to Parquet")
                .config("spark.sql.extensions", ByteaExtensions.class.getName())
                .getOrCreate();
        run(spark, arguments[0], arguments[1], arguments[2]);
        spark.stop();
    }

    public static void run(SparkSession spark, String dump, String output, String rejects) {
        spark.read()
                .format("bytea")
                .option("type", "postgres")
                .option("rejects", rejects)
                .schema("hash BINARY, name STRING, size BIGINT")
                .load(dump)
                .sort("hash")
                .write()
                .parquet(output);
    }
}
