package io.bytea.examples;

import io.bytea.flink.ByteaFlink;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;

/**
 * A Flink job that totals the payments in a Kafka topic for each session and minute, into files that PostgreSQL can
 * load. The guide to Kafka describes the records. Arguments: the brokers, and the output folder.
 */
public final class SessionTotals {
    private SessionTotals() {}

    public static void main(String[] arguments) throws Exception {
        start(arguments[0], arguments[1]).await();
    }

    public static TableResult start(String brokers, String folder) {
        TableEnvironment tables = TableEnvironment.create(EnvironmentSettings.inStreamingMode());
        // Files are committed at checkpoints.
        tables.getConfig().set("execution.checkpointing.interval", "5 s");
        // A reader that has no records would otherwise hold every window open.
        tables.getConfig().set("table.exec.source.idle-timeout", "10 s");
        ByteaFlink.install(tables);

        tables.executeSql("""
            CREATE TEMPORARY TABLE records (
              session_id BYTEA, message BYTEA,
              happened TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
              WATERMARK FOR happened AS happened - INTERVAL '5' SECOND
            ) WITH (
              'connector' = 'kafka', 'topic' = 'payments', 'properties.bootstrap.servers' = '%s',
              'scan.startup.mode' = 'earliest-offset',
              'key.format' = 'raw', 'key.fields' = 'session_id',
              'value.format' = 'raw', 'value.fields-include' = 'EXCEPT_KEY'
            )""".formatted(escaped(brokers)));

        tables.executeSql("""
            CREATE TEMPORARY VIEW payments AS
            SELECT session_id, happened,
                   bytea_to_decimal(decode(JSON_VALUE(body, '$.amount'), 'base64'), 10, 2) AS amount,
                   decode(JSON_VALUE(body, '$.flags'), 'base64') AS flags
            FROM (SELECT *, convert_from(bytea_decompress(substring(message FROM 6), 'auto'), 'UTF8') AS body
                  FROM records
                  WHERE bytea_starts_with(message, '\\x0000000007'))""");

        tables.executeSql("""
            CREATE TEMPORARY TABLE totals (
              session_id BYTEA, started TIMESTAMP(3), payments BIGINT, amount DECIMAL(12, 2), flags BYTEA
            ) WITH (
              'connector' = 'filesystem', 'path' = '%s', 'format' = 'bytea', 'bytea.type' = 'postgres'
            )""".formatted(escaped(folder)));

        return tables.executeSql("""
            INSERT INTO totals
            SELECT session_id, window_start, count(*), sum(amount), bit_or(flags)
            FROM TABLE(TUMBLE(TABLE payments, DESCRIPTOR(happened), INTERVAL '1' MINUTE))
            GROUP BY session_id, window_start, window_end""");
    }

    private static String escaped(String text) {
        return text.replace("'", "''");
    }
}
