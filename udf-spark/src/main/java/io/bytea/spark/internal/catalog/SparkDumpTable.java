package io.bytea.spark.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.source.DumpBatch;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** A table of an attached dump. */
public record SparkDumpTable(AttachedDump dump, DumpTable table) implements SupportsRead {
    @Override
    public String name() {
        return table.name().toString();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5 needs it.
    public StructType schema() { // Spark would mix up two columns whose names differ only in case.
        List<Field> fields = table.fields();
        Map<String, String> names =
                Names.distinct(fields.stream().map(Field::name).toList(), name -> name);
        return (StructType) SparkTypes.toSpark(SqlType.struct(fields.stream()
                .map(field -> new Field(requireNonNull(names.get(field.name())), field.type()))
                .toList()));
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
        return new SupportsPushDownRequiredColumns() {
            private StructType required = schema();

            @Override
            public void pruneColumns(StructType columns) {
                required = columns;
            }

            @Override
            public Scan build() {
                SparkSession session = SparkSession.active();
                table.warnReader();
                int[] selected = Stream.of(required.fieldNames())
                        .mapToInt(schema()::fieldIndex)
                        .toArray();
                return new TableScan(new DumpBatch(
                        table.scan(
                                selected,
                                DateTimeUtils.getZoneId(
                                        session.sessionState().conf().sessionLocalTimeZone())),
                        required,
                        session));
            }
        };
    }

    private record TableScan(DumpBatch batch) implements Scan {
        @Override
        public StructType readSchema() {
            return batch.schema();
        }

        @Override
        public Batch toBatch() {
            return batch;
        }

        @Override
        public String description() {
            return "bytea dump";
        }
    }
}
