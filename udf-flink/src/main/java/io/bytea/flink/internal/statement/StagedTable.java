package io.bytea.flink.internal.statement;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.source.FlinkFiles;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.io.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.apache.flink.table.api.TableDescriptor;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.catalog.CatalogTable;

/** A streaming job commits a table's files at each checkpoint. So a COPY writes to a hidden folder, whose files move in at its end. */
record StagedTable(TableEnvironment environment, CatalogTable table) {
    /** The function takes the name of the table to write. */
    long insert(ToLongFunction<String> job) {
        String name = "bytea_staged_" + UUID.randomUUID().toString().replace("-", "");
        String folder = requireNonNull(table.getOptions().get("path"));
        String staging = folder + "/." + name;
        TableDescriptor.Builder staged = TableDescriptor.forConnector("filesystem")
                .schema(table.getUnresolvedSchema())
                .partitionedBy(table.getPartitionKeys().toArray(String[]::new));
        table.getOptions().forEach(staged::option);
        environment.createTemporaryTable(name, staged.option("path", staging).build());
        Storage storage = new FlinkFiles();
        try (Closeable ignored = () -> storage.delete(staging)) {
            long count = job.applyAsLong(name);
            storage.moveFiles(staging, folder);
            return count;
        } catch (IOException failure) {
            throw SqlState.IO_ERROR.error(
                    "the loaded files cannot be moved into " + folder + ": " + failure.getMessage());
        } finally {
            environment.dropTemporaryTable(name);
        }
    }
}
