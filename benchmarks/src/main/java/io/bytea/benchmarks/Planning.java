package io.bytea.benchmarks;

import io.bytea.flink.ByteaFlink;
import io.bytea.spark.ByteaExtensions;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.spark.sql.SparkSession;

/** Plans statements that have no bytes, from their text to the physical plan, on an engine with bytea and one without. */
public final class Planning {
    private static final String ORDERS =
            "orders (id BIGINT, customer BIGINT, status STRING, total DECIMAL(10, 2), placed DATE)";
    private static final String CUSTOMERS = "customers (id BIGINT, name STRING, country STRING)";
    /** They use the operators and functions that the typed pass has to look at. */
    private static final List<String> STATEMENTS = List.of(
            "SELECT id, total FROM orders WHERE status = 'open' AND total > 100",
            "SELECT country, min(total), max(placed), count(DISTINCT customer) FROM orders JOIN customers AS c ON customer = c.id WHERE name LIKE 'A%' GROUP BY country",
            """
            WITH recent AS (SELECT customer, sum(total) AS spent FROM orders WHERE status IN ('paid', 'sent') GROUP BY customer)
            SELECT name || ', ' || country AS label, substring(trim(name) FROM 1 FOR 3) AS short,
                   CAST(spent AS BIGINT) AS whole,
                   CASE WHEN spent > 1000 THEN 'gold' ELSE coalesce(country, '') END AS tier
            FROM customers LEFT JOIN recent ON id = customer
            WHERE id NOT IN (SELECT customer FROM orders WHERE status = 'lost') ORDER BY 3 DESC LIMIT 10""");

    /** A planner is still being compiled after thousands of statements, which in long rounds favours whoever runs second. */
    private static final int ROUNDS = 60;

    private Planning() {}

    public static void main(String[] arguments) throws Exception {
        boolean spark = arguments[0].equals("spark");
        UnaryOperator<String> plain = spark ? OnSpark.planner(false, "none") : OnFlink.planner(false, "none");
        if (spark) {
            Race.printHeading();
        }
        int times = spark ? 20 : 5;
        for (String dialect : List.of("none", "postgres", "strict")) {
            UnaryOperator<String> ours = spark ? OnSpark.planner(true, dialect) : OnFlink.planner(true, dialect);
            String work = (spark ? "Spark" : "Flink") + ": plan " + times * STATEMENTS.size() + " statements, "
                    + (dialect.equals("none") ? "no dialect" : dialect.equals("strict") ? "strict" : "with a dialect");
            // Strict mode changes the plans, so they cannot be compared.
            boolean compares = !dialect.equals("strict");
            Race.compare(
                    work,
                    List.of(planAll(ours, times, compares), planAll(plain, times, compares)),
                    "the engine alone",
                    ROUNDS);
        }
        System.exit(0);
    }

    private static Callable<String> planAll(UnaryOperator<String> planner, int times, boolean compares) {
        return () -> {
            List<String> plans = List.of();
            for (int i = 0; i < times; i++) {
                plans = STATEMENTS.stream().map(planner).toList();
            }
            // The engines number columns and steps as they go.
            return (compares ? plans.toString() : "").replaceAll("#\\d+|_id=\\d+", "");
        };
    }

    /** Each engine is in a class of its own, since only one is on the class path. */
    private static final class OnSpark {
        static UnaryOperator<String> planner(boolean withBytea, String dialect) {
            SparkSession.clearActiveSession();
            SparkSession.clearDefaultSession();
            SparkSession.Builder builder = SparkSession.builder()
                    .master("local[1]")
                    .config("spark.ui.enabled", false)
                    .config("spark.sql.warehouse.dir", System.getProperty("java.io.tmpdir") + "/warehouse");
            SparkSession session = (withBytea ? builder.withExtensions(new ByteaExtensions()) : builder).getOrCreate();
            List.of(ORDERS, CUSTOMERS)
                    .forEach(table -> session.sql("CREATE TABLE IF NOT EXISTS " + table + " USING parquet"));
            session.conf().set("bytea_dialect", dialect.replace("strict", "postgres"));
            session.conf().set("bytea_strict", dialect.equals("strict"));
            return statement -> {
                SparkSession.setActiveSession(session);
                return session.sql(statement).queryExecution().executedPlan().toString();
            };
        }
    }

    private static final class OnFlink {
        static UnaryOperator<String> planner(boolean withBytea, String dialect) {
            TableEnvironment environment = TableEnvironment.create(EnvironmentSettings.inBatchMode());
            if (withBytea) {
                ByteaFlink.install(environment);
                environment.executeSql("SET bytea_dialect = " + dialect.replace("strict", "postgres"));
                environment.executeSql("SET bytea_strict = " + dialect.equals("strict"));
            }
            List.of(ORDERS, CUSTOMERS)
                    .forEach(table -> environment.executeSql(
                            "CREATE TABLE " + table + " WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '"
                                    + System.getProperty("java.io.tmpdir") + "/none')"));
            return environment::explainSql;
        }
    }
}
