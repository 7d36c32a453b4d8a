package io.bytea.benchmarks;

import io.bytea.cli.spark.SparkEngine;
import io.bytea.internal.function.Bits;
import java.nio.file.Path;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/** Whole queries on one core of Spark, over uncompressed files in the folder that the argument names. */
public final class SparkQueries {
    private static final String SUM = "SELECT sum(octet_length(%s)) FROM %s";

    private SparkQueries() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        System.setProperty("spark.master", "local[1]");
        try (SparkEngine engine = new SparkEngine()) {
            Race race = new Race(engine);
            engine.session().udf().register("udf_not", (UDF1<byte[], byte[]>) Bits::not, DataTypes.BinaryType);
            createTable(race, folder, "large", 50_000, 4096);
            createTable(race, folder, "small", 6_000_000, 32);
            Race.printHeading();
            race.checkSame("upper(encode(b, 'hex'))", "hex(b)", "large");
            race.compareIn(SUM.formatted("%s", "large"), "Spark: hex encode, 4 KiB", "b", "encode(b, 'hex')", "hex(b)");
            function(race, "hex decode, 4 KiB", "large", "h", "decode(h, 'hex')", "unhex");
            function(race, "hex decode, 32 B", "small", "h", "decode(h, 'hex')", "unhex");
            function(race, "base64 decode, 4 KiB", "large", "s", "decode(s, 'base64')", "unbase64");
            function(race, "`try_` base64 decode, 4 KiB", "large", "s", "try_bytea_decode(s, 'base64')", "unbase64");
            function(race, "`bytea_not`, 32 B", "small", "b", "bytea_not(b)", "udf_not");
            String joined = "b || '\\x00'";
            race.checkSame(joined, "bytea_concat(b, x'00')", "small");
            String query = SUM.formatted("%s", "small");
            race.compareIn(query, "Spark: `b \\|\\| '\\x00'`, 32 B", "b", joined, "bytea_concat(b, x'00')");
            String lenient = "SELECT max(octet_length(try_bytea_from_hex(%s))) FROM small";
            String scan = query.formatted("h");
            race.compare(
                    "Spark: `try_`, half bad, 32 B",
                    scan,
                    lenient.formatted("half"),
                    "good input",
                    lenient.formatted("h"));
            lookUp(race, folder.resolve("keys"));
        }
    }

    /** The keys are in order, so two of the row groups hold the two that are wanted. */
    private static void lookUp(Race race, Path table) throws Exception {
        race.run(
                "CREATE TABLE written USING parquet OPTIONS ('parquet.block.size' '4194304') LOCATION '%s' AS SELECT id::bytea || bytea_digest(id::bytea, 'sha256') AS k FROM range(6000000)"
                        .formatted(table));
        race.run("CREATE TEMPORARY VIEW keys (k BYTEA) USING bytea OPTIONS (path '%s')".formatted(table));
        race.run("SET bytea_dialect = postgres");
        String wanted = race.run("SELECT min(k)::text, max(k)::text FROM keys");
        String list = "'" + wanted.replace("|", "'::bytea, '") + "'::bytea";
        String count = "SELECT count(k) FROM keys";
        race.compare(
                "Spark: `k = ANY(…)` of two keys",
                count,
                count + " WHERE k = ANY(ARRAY[" + list + "])",
                "`IN`",
                count + " WHERE k IN (" + list + ")");
    }

    private static void createTable(Race race, Path folder, String name, int rows, int size) throws Exception {
        String columns = "b, encode(b, 'hex') AS h, "
                + (size > 32 ? "base64(b) AS s" : "overlay(encode(b, 'hex'), if(id % 2 = 0, 'z', '0'), 33) AS half");
        race.run(
                "CREATE TABLE %s USING parquet OPTIONS (compression 'none', 'parquet.enable.dictionary' 'false') LOCATION '%s' AS SELECT %s FROM (SELECT id, bytea_rpad('', %s, bytea_digest(id::bytea, 'sha512')) AS b FROM range(%s))"
                        .formatted(name, folder.resolve(name), columns, size, rows));
    }

    private static void function(Race race, String work, String table, String column, String ours, String rival)
            throws Exception {
        String theirs = rival + "(" + column + ")";
        race.checkSame(ours, theirs, table);
        race.compareIn(SUM.formatted("%s", table), "Spark: " + work, column, ours, theirs);
    }
}
