package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** On S3 a rename is a copy, and refuses a name that is taken. The server is a local one. */
@EnabledIfSystemProperty(
        named = "s3.endpoint",
        matches = "http://127\\.0\\.0\\.1:\\d+",
        disabledReason = "tests/matrix runs it")
class ObjectStoreTest extends OnSpark {
    @BeforeAll
    static void createBucket() throws Exception {
        String endpoint = System.getProperty("s3.endpoint");
        HttpRequest put = HttpRequest.newBuilder(URI.create(endpoint + "/bucket"))
                .PUT(HttpRequest.BodyPublishers.noBody())
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(put, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(200);
        Map.of(
                        "endpoint",
                        endpoint,
                        "endpoint.region",
                        "us-east-1",
                        "path.style.access",
                        "true",
                        "access.key",
                        "dummy",
                        "secret.key",
                        "dummy",
                        "aws.credentials.provider",
                        "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "input.stream.type",
                        "classic")
                .forEach((key, value) ->
                        SPARK.sparkContext().hadoopConfiguration().set("fs.s3a." + key, value));
    }

    @Test
    void aTargetIsReplacedAndATableAddedTo() {
        sql().rows("COPY (SELECT 1, x'00') TO 's3a://bucket/a.copy'; COPY (SELECT 2, x'ff') TO 's3a://bucket/a.copy'");
        sql().rows("CREATE TABLE stored (id INT, b BYTEA) USING parquet LOCATION 's3a://bucket/stored'");
        assertThat(sql().rows("COPY stored FROM 's3a://bucket/a.copy';".repeat(2) + "SELECT * FROM stored"))
                .containsExactly("2|\\xff", "2|\\xff");
    }

    @Test
    void rejectsAreWrittenAgain() {
        sql().rows("COPY (SELECT 'x' UNION ALL SELECT '1') TO 's3a://bucket/b.csv'");
        for (int run = 0; run < 2; run++) {
            assertThat(SPARK.read()
                            .format("bytea")
                            .schema("id INT")
                            .option("header", false)
                            .option("rejects", "s3a://bucket/rejects")
                            .load("s3a://bucket/b.csv")
                            .count())
                    .isOne();
            assertThat(SPARK.read().json("s3a://bucket/rejects").count()).isOne();
        }
    }
}
