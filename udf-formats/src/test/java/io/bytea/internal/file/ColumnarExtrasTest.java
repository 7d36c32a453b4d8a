package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.EncryptionAlgorithm;
import org.apache.orc.InMemoryKeystore;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files with parts that we have no use for, and that make the libraries load more of themselves. */
class ColumnarExtrasTest {
    private static final String POINT = "0101000000000000000000f03f0000000000000040";

    @TempDir
    Path folder;

    @Test
    void parquetWithGeometryAndABloomFilter() throws IOException {
        Path file = folder.resolve("a.parquet");
        MessageType schema = Types.buildMessage()
                .required(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.geometryType("OGC:CRS84"))
                .named("g")
                .required(PrimitiveTypeName.BINARY)
                .named("b")
                .named("m");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withDictionaryEncoding(false)
                .withBloomFilterEnabled(true)
                .build()) {
            writer.write(new SimpleGroup(schema)
                    .append("g", Binary.fromConstantByteArray(HexFormat.of().parseHex(POINT)))
                    .append("b", "a"));
        }
        assertThat(Loads.of(file, "g binary, b binary").rows()).containsExactly(POINT + "|61");
    }

    private Path orc(TypeDescription type, OrcFile.WriterOptions options, Consumer<ColumnVector> second)
            throws IOException {
        Path file = folder.resolve("a.orc");
        TypeDescription schema = TypeDescription.createStruct()
                .addField("b", TypeDescription.createBinary())
                .addField("other", type);
        try (Writer writer =
                OrcFile.createWriter(new org.apache.hadoop.fs.Path(file.toUri()), options.setSchema(schema))) {
            VectorizedRowBatch batch = schema.createRowBatch(1);
            ((BytesColumnVector) batch.cols[0]).fill(new byte[] {-1});
            second.accept(batch.cols[1]);
            batch.size = 1;
            writer.addRowBatch(batch);
        }
        return file;
    }

    @Test
    void orcWithGeometryAndABloomFilter() throws IOException {
        Path file = orc(
                TypeDescription.createGeometry(),
                OrcFile.writerOptions(new Configuration()).bloomFilterColumns("b"),
                column -> ((BytesColumnVector) column).fill(HexFormat.of().parseHex(POINT)));
        assertThat(Loads.of(file, "b binary").rows()).containsExactly("ff");
    }

    @Test
    void anEncryptedOrcColumnIsRefusedAndNotReadAsItsMask() throws IOException {
        Path file = orc(
                TypeDescription.createBinary(),
                OrcFile.writerOptions(new Configuration())
                        .setKeyProvider(
                                new InMemoryKeystore().addKey("k", EncryptionAlgorithm.AES_CTR_128, new byte[16]))
                        .encrypt("k:other"),
                column -> ((BytesColumnVector) column).fill(new byte[] {1}));
        assertThat(Loads.of(file, "b binary").rows()).containsExactly("ff");
        Loads.of(file, "b binary, other binary").assertFails("column \"other\" is encrypted");
    }
}
