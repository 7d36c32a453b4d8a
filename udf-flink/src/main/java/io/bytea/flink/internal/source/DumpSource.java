package io.bytea.flink.internal.source;

import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.dump.DumpTable;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.enumerate.FileEnumerator;
import org.apache.flink.core.fs.Path;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.connector.source.ScanTableSource;
import org.apache.flink.table.connector.source.SourceProvider;
import org.apache.flink.table.connector.source.abilities.SupportsProjectionPushDown;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.types.DataType;

/** Reads a table of an attached dump. As a file source it resumes from a checkpoint with no row lost or doubled. */
public final class DumpSource implements ScanTableSource, SupportsProjectionPushDown {
    private final DumpTable table;
    private final ZoneId zone;
    private final AtomicBoolean hasWarned;
    private int[] selected;
    private DataType produced;

    public DumpSource(DumpTable table, DynamicTableFactory.Context context) {
        this(
                table,
                ByteaFormatFactory.zone(context),
                new AtomicBoolean(),
                IntStream.range(0, table.fields().size()).toArray(),
                context.getPhysicalRowDataType());
    }

    private DumpSource(DumpTable table, ZoneId zone, AtomicBoolean hasWarned, int[] selected, DataType produced) {
        this.table = table;
        this.zone = zone;
        this.hasWarned = hasWarned;
        this.selected = selected;
        this.produced = produced;
    }

    @Override
    public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) {
        // The planner asks several copies of a source.
        if (!hasWarned.getAndSet(true)) {
            table.warnReader();
        }
        DumpScan scan = table.scan(selected, zone);
        ByteaBulkFormat format = new ByteaBulkFormat(
                scan.plan(),
                scan,
                List.copyOf(produced.getLogicalType().getChildren()),
                context.createTypeInformation(produced));
        return SourceProvider.of(FileSource.forBulkFileFormat(format, new Path(scan.path()))
                .setFileEnumerator(new Splitter(scan))
                .build());
    }

    private record Splitter(DumpScan scan) implements FileEnumerator.Provider {
        @Override
        public FileEnumerator create() {
            return (paths, wanted) -> {
                Path file = FlinkFiles.path(scan.path());
                return scan.rangesFor(Math.max(1, wanted)).stream()
                        .map(range -> new FileSourceSplit(
                                Integer.toString(range.first()),
                                file,
                                range.first(),
                                range.end() - range.first(),
                                scan.modified(),
                                scan.length()))
                        .toList();
            };
        }
    }

    @Override
    public boolean supportsNestedProjection() {
        return false;
    }

    @Override
    public void applyProjection(int[][] projection, DataType type) {
        selected = Stream.of(projection).mapToInt(path -> selected[path[0]]).toArray();
        produced = type;
    }

    @Override
    public ChangelogMode getChangelogMode() {
        return ChangelogMode.insertOnly();
    }

    @Override
    public DynamicTableSource copy() {
        return new DumpSource(table, zone, hasWarned, selected, produced);
    }

    @Override
    public String asSummaryString() {
        return "bytea dump";
    }
}
