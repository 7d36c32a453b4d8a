package io.bytea.flink.internal.catalog;

import java.util.Set;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.table.catalog.Catalog;
import org.apache.flink.table.factories.CatalogFactory;

/** Answers {@code CREATE CATALOG ... WITH ('type' = 'bytea-dump')}. The catalog checks the options. */
public class DumpCatalogFactory implements CatalogFactory {
    public static final String TYPE = "bytea-dump";

    @Override
    public String factoryIdentifier() {
        return TYPE;
    }

    @Override
    public Set<ConfigOption<?>> requiredOptions() {
        return Set.of();
    }

    @Override
    public Set<ConfigOption<?>> optionalOptions() {
        return Set.of();
    }

    @Override
    public Catalog createCatalog(CatalogFactory.Context context) {
        return new FlinkDumpCatalog(context.getName(), context.getOptions());
    }
}
