package io.bytea.tests.spark;

import org.apache.spark.sql.SparkSession;

/** What {@link SubmitTest} submits. The argument is the folder of fixtures. */
public final class SubmittedJob {
    private SubmittedJob() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.read()
                .format("bytea")
                .schema("id INT, b BINARY")
                .load(arguments[0] + "/mixed")
                .repartition(3)
                .createOrReplaceTempView("t");
        System.out.println(spark.sql("""
    SELECT count(*), bytea_max(b)::text, min(convert_from(b, 'LATIN1')), max(place)
    FROM (SELECT b, reflect('java.lang.System', 'getProperty', 'sun.java.command') AS place FROM t)
    WHERE b <> '\\x00000080'::bytea""").first().mkString("|"));
        spark.stop();
    }
}
