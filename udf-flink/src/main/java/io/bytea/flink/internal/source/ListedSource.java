package io.bytea.flink.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.connector.file.src.AbstractFileSource;
import org.apache.flink.connector.file.src.enumerate.BlockSplittingRecursiveEnumerator;
import org.apache.flink.connector.file.src.enumerate.FileEnumerator;
import org.apache.flink.connector.file.table.FileSystemTableSource;
import org.apache.flink.core.fs.Path;
import org.apache.flink.table.catalog.ResolvedCatalogTable;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.connector.source.ScanTableSource;
import org.apache.flink.table.connector.source.SourceProvider;
import org.apache.flink.table.utils.PartitionPathUtils;

/**
 * Flink's file source with bytea's listing. Its own finds nothing at a path whose last name starts with {@code _} or
 * {@code .}, and fails on a local name with a colon.
 */
public record ListedSource(FileSystemTableSource flinks) implements ScanTableSource {

    /** Returns the source itself where its listing works, since filters and columns are pushed down to it. */
    public static DynamicTableSource of(DynamicTableSource source, ResolvedCatalogTable table) {
        Map<String, String> options = table.getOptions();

        if (!ByteaFormatFactory.NAME.equals(options.get("format"))) {
            return source;
        }
        FlinkFiles storage = new FlinkFiles();
        try {
            String root = storage.qualified(requireNonNull(options.get("path")));
            if (!storage.hasOddNames(root)) {
                return source;
            }
            if (options.containsKey("source.path.regex-pattern")) {
                throw LoadOptions.invalid(
                        "Flink cannot list " + root + " by source.path.regex-pattern; use bytea.path-regex");
            }
            FileSystemTableSource copy = ((FileSystemTableSource) source).copy();
            if (table.isPartitioned()) {
                copy.applyPartitions(partitions(storage.filesAt(root), root));
            }
            return new ListedSource(copy);
        } catch (IOException failure) {
            throw SqlState.IO_ERROR.error("cannot list " + options.get("path") + ": " + failure.getMessage());
        }
    }

    private static List<Map<String, String>> partitions(List<String> files, String root) {
        return files.stream()
                .<Map<String, String>>map(file -> PartitionPathUtils.extractPartitionSpecFromPath(
                        new Path(file.substring(root.length())).getParent()))
                .filter(partition -> !partition.isEmpty())
                .distinct()
                .toList();
    }

    @Override
    public ScanRuntimeProvider getScanRuntimeProvider(ScanContext context) {
        ScanRuntimeProvider provider = flinks.getScanRuntimeProvider(context);
        // A table with no partitions yet has no file source.
        if (provider instanceof SourceProvider files
                && files.createSource() instanceof AbstractFileSource<?, ?> source) {
            FlinkHooks.LISTING.set(source, "enumeratorFactory", new Listing());
        }
        return provider;
    }

    @Override
    public ChangelogMode getChangelogMode() {
        return flinks.getChangelogMode();
    }

    @Override
    public DynamicTableSource copy() {
        return new ListedSource(flinks.copy());
    }

    @Override
    public String asSummaryString() {
        return flinks.asSummaryString();
    }

    private record Listing() implements FileEnumerator.Provider {
        @Override
        public FileEnumerator create() {
            FileEnumerator splitter = new BlockSplittingRecursiveEnumerator(file -> true, new String[0]);
            return (roots, wanted) -> {
                List<Path> files = new ArrayList<>();
                for (Path root : roots) {
                    for (String file : new FlinkFiles().filesAt(root.toString())) {
                        files.add(FlinkFiles.path(file));
                    }
                }
                return splitter.enumerateSplits(files.toArray(Path[]::new), wanted);
            };
        }
    }
}
