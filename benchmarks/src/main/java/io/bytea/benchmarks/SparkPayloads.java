package io.bytea.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.luben.zstd.Zstd;
import io.bytea.cli.spark.SparkEngine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import net.openhft.hashing.LongHashFunction;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.binary.Base58;
import org.apache.commons.codec.digest.MurmurHash2;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** The functions on payloads beside a Java UDF that calls the usual library, in whole queries on one core of Spark. */
public final class SparkPayloads {
    private static final Base32 BASE32 = new Base32();
    private static final Base58 BASE58 = new Base58();
    private static final LongHashFunction XXHASH = LongHashFunction.xx();
    private static final String LENGTH = "sum(octet_length(%s))";
    private static final String GREATEST = "max(%s)";

    private final SparkEngine engine;
    private final Race race;

    private SparkPayloads(SparkEngine engine) {
        this.engine = engine;
        race = new Race(engine);
    }

    public static void main(String[] arguments) throws Exception {
        System.setProperty("spark.master", "local[1]");
        try (SparkEngine engine = new SparkEngine()) {
            SparkPayloads payloads = new SparkPayloads(engine);
            payloads.createTables(Path.of(arguments[0]));
            Race.printHeading();
            payloads.compareHashes();
            payloads.compareDecoders();
        }
    }

    private void createTables(Path folder) throws Exception {
        String create =
                "CREATE TABLE %1$s USING parquet OPTIONS (compression 'none', 'parquet.enable.dictionary' 'false') LOCATION '%2$s/%1$s' AS %3$s";
        race.run(
                create.formatted(
                        "keys",
                        folder,
                        "SELECT bytea_digest(id::bytea, 'sha256') AS b, bytea_from_decimal(id * 7919) AS amount FROM range(4000000)"));
        race.run(create.formatted("few_keys", folder, "SELECT b, encode(b, 'base32') AS t FROM keys LIMIT 300000"));
        String event =
                "convert_to(to_json(transform(sequence(1, 12), i -> named_struct('order', id + i, 'status', 'shipped', 'item', md5(string(id * i))))), 'UTF8')";
        race.run(create.formatted(
                "events",
                folder,
                "SELECT b, bytea_compress(b, 'gzip') AS gzip, bytea_compress(b, 'zstd') AS zstd, bytea_compress(b, 'lz4') AS lz4, bytea_rpad(b, 1536, b) AS floats FROM (SELECT "
                        + event + " AS b FROM range(60000))"));
    }

    private void compareHashes() throws Exception {
        for (String table : new String[] {"keys", "events"}) {
            String size = table.equals("keys") ? "32 B" : "1 KB";
            race.compare(
                    "Spark: xxhash64, " + size,
                    query(LENGTH, "b", table),
                    query(GREATEST, "bytea_hash(b, 'xxhash64', 42)", table),
                    "`xxhash64`",
                    query(GREATEST, "xxhash64(b)", table));
        }
        compare("xxhash64, 32 B", "bytea_hash(b, 'xxhash64')", "keys", (byte[] b) -> XXHASH.hashBytes(b));
        compare("murmur2, 32 B", "bytea_hash(b, 'murmur2')", "keys", (byte[] b) ->
                (long) MurmurHash2.hash32(b, b.length));
        compare("keccak256, 32 B", "bytea_digest(b, 'keccak256')", "few_keys", SparkPayloads::keccak);
    }

    private void compareDecoders() throws Exception {
        compare(
                "base58 encode, 32 B",
                "encode(b, 'base58')",
                "few_keys",
                (byte[] b) -> new String(BASE58.encode(b), US_ASCII));
        compare("base32 decode, 32 B", "decode(t, 'base32')", "few_keys", (String t) -> BASE32.decode(t));
        compare(
                "decimal",
                "bytea_to_decimal(amount, 18, 2)",
                "keys",
                (byte[] b) -> new BigDecimal(new BigInteger(b), 2));
        compare("384 floats", "bytea_to_floats(floats, 'little')", "events", SparkPayloads::floats);
        compare(
                "gzip, 1 KB",
                "bytea_decompress(gzip, 'gzip')",
                "events",
                (byte[] b) -> readAll(new GzipCompressorInputStream(new ByteArrayInputStream(b))));
        compare(
                "zstd, 1 KB",
                "bytea_decompress(zstd, 'zstd')",
                "events",
                (byte[] b) -> Zstd.decompress(b, (int) Zstd.getFrameContentSize(b)));
        compare(
                "lz4, 1 KB",
                "bytea_decompress(lz4, 'lz4')",
                "events",
                (byte[] b) -> readAll(new FramedLZ4CompressorInputStream(new ByteArrayInputStream(b))));
    }

    /** The UDF gets the call's first argument, and returns the call's type. */
    private <T> void compare(String work, String call, String table, UDF1<T, Object> udf) throws Exception {
        DataType type = engine.session()
                .table(table)
                .selectExpr(call)
                .schema()
                .fields()[0]
                .dataType();
        engine.session().udf().register("rival", udf, type);
        String column = call.substring(call.indexOf('(') + 1, call.indexOf(','));
        String theirs = "rival(" + column + ")";
        race.checkSame(call, theirs, table);
        String total =
                type instanceof ArrayType ? "max(element_at(%s, 7))" : type instanceof NumericType ? GREATEST : LENGTH;
        String scan = query(LENGTH, column, table);
        race.compare("Spark: " + work, scan, query(total, call, table), "a Java UDF", query(total, theirs, table));
    }

    private static String query(String total, String value, String table) {
        return "SELECT " + total.replace("%s", value) + " FROM " + table;
    }

    private static byte[] keccak(byte[] bytes) {
        KeccakDigest digest = new KeccakDigest(256);
        byte[] result = new byte[digest.getDigestSize()];
        digest.update(bytes, 0, bytes.length);
        digest.doFinal(result, 0);
        return result;
    }

    private static float[] floats(byte[] bytes) {
        float[] floats = new float[bytes.length / Float.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
        return floats;
    }

    private static byte[] readAll(InputStream stream) throws IOException {
        try (stream) {
            return stream.readAllBytes();
        }
    }
}
