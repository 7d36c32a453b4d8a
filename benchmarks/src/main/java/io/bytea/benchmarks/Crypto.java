package io.bytea.benchmarks;

import io.bytea.cli.Engine;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.cli.spark.SparkEngine;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;

/**
 * Decrypts the rows that pgcrypto encrypted, beside pgcrypto, each on one core. The arguments are a folder with the keys
 * that GnuPG exported, the engine, and the port of a PostgreSQL.
 */
public final class Crypto {
    private static final String PASSWORD = "correct horse battery";

    private final Race race;
    private final boolean spark;
    private final Path folder;
    private final Connection postgres;

    private Crypto(Race race, boolean spark, Path folder, Connection postgres) {
        this.race = race;
        this.spark = spark;
        this.folder = folder;
        this.postgres = postgres;
    }

    public static void main(String[] arguments) throws Exception {
        boolean spark = arguments[1].equals("spark");
        System.setProperty("spark.master", "local[1]");
        try (Engine engine = spark ? new SparkEngine() : new FlinkEngine(new LocalCluster(), false);
                Connection postgres = DriverManager.getConnection(
                        "jdbc:postgresql://127.0.0.1:" + arguments[2] + "/postgres?user=postgres")) {
            if (spark) {
                Race.printHeading();
            }
            new Crypto(new Race(engine), spark, Path.of(arguments[0]), postgres).run();
        }
    }

    private void run() throws Exception {
        execute("CREATE EXTENSION IF NOT EXISTS pgcrypto; SET max_parallel_workers_per_gather = 0");
        race.run(
                spark ? "SET spark.sql.shuffle.partitions = 1" : "SET 'table.exec.resource.default-parallelism' = '1'");
        String key = "'0123456789abcdef'";
        compare(
                "`decrypt`, 2,000,000 rows",
                "raw",
                2_000_000,
                "encrypt(%s::bytea, " + key + ", 'aes')",
                "decrypt(b, " + key + ", 'aes')");
        String password = "'" + PASSWORD + "'";
        compare(
                "`pgp_sym_decrypt`, 20,000",
                "sym",
                20_000,
                "pgp_sym_encrypt(%s, " + password + ")",
                "pgp_sym_decrypt(b, " + password + ")");
        for (String kind : List.of("RSA", "ElGamal")) {
            compare(
                    "`pgp_pub_decrypt`, " + kind + ", 2,000",
                    kind,
                    2_000,
                    "pgp_pub_encrypt(%s, " + literal(kind + ".public") + ")",
                    "pgp_pub_decrypt(b, " + literal(kind + ".secret") + ")");
        }
        sum();
    }

    private String literal(String file) throws Exception {
        return "'\\x" + HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(file))) + "'";
    }

    private void compare(String work, String table, int rows, String encrypting, String decrypting) throws Exception {
        Path file = folder.resolve(table + ".csv");
        if (!Files.exists(file)) {
            execute("CREATE TABLE %s AS SELECT %s AS b FROM generate_series(1, %s) AS n"
                    .formatted(table, encrypting.formatted("('customer' || n || '@example.com')"), rows));
            try (Writer out = Files.newBufferedWriter(file);
                    Statement statement = postgres.createStatement();
                    ResultSet values = statement.executeQuery("SELECT b::text FROM " + table)) {
                while (values.next()) {
                    out.append(values.getString(1)).append('\n');
                }
            }
        }
        declare("t_" + table, "b BYTEA", "bytea", file);
        String query = "SELECT sum(length(" + decrypting + ")) FROM ";
        race.run("SET bytea_dialect = postgres");
        race.compare(name() + work, "", query + "t_" + table, "PostgreSQL", () -> execute(query + table));
    }

    /** Amounts of 18 decimal places, in 100,000 groups. */
    private void sum() throws Exception {
        Path amounts = folder.resolve("amounts");
        if (spark) {
            race.run(
                    "INSERT OVERWRITE DIRECTORY '%s' USING parquet SELECT g, d, uint256(d) AS u FROM (SELECT pmod(xxhash64(id), 100000) AS g, CAST(abs(xxhash64(id, 1)) AS DECIMAL(38, 0)) * 1001 AS d FROM range(2000000))"
                            .formatted(amounts));
        }
        declare("amounts", "g BIGINT, d DECIMAL(38, 0), u BYTEA", "parquet", amounts);
        String query = "SELECT count(*) FROM (SELECT %s AS total FROM amounts GROUP BY g) s WHERE total > %s";
        String bound = "100000000000000000000000";
        race.compare(
                name() + "`uint256_sum`, 2,000,000",
                "",
                query.formatted("uint256_sum(u)", "uint256('" + bound + "')"),
                "`sum` of `DECIMAL(38, 0)`",
                query.formatted("sum(d)", "CAST('" + bound + "' AS DECIMAL(38, 0))"));
    }

    private String name() {
        return spark ? "Spark: " : "Flink: ";
    }

    private void declare(String table, String columns, String format, Path path) throws Exception {
        race.run(KeyTables.declaration(spark, table, columns, format, path));
    }

    /** Returns the first value, if there is one. */
    private String execute(String sql) throws SQLException {
        try (Statement statement = postgres.createStatement()) {
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            return result != null && result.next() ? result.getString(1) : "";
        }
    }
}
