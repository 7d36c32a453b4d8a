package io.bytea.spark;

import io.bytea.spark.internal.catalog.SparkDumpCatalog;

/**
 * A PostgreSQL dump as a read-only catalog. It needs no extension, and {@code ATTACH} makes these settings itself.
 *
 * <pre>{@code
 * spark.conf().set("spark.sql.catalog.shop", DumpCatalog.class.getName());
 * spark.conf().set("spark.sql.catalog.shop.path", "shop.dump");
 * spark.sql("SELECT count(*) FROM shop.app.orders");
 * }</pre>
 */
public final class DumpCatalog extends SparkDumpCatalog {
    /** Spark calls this. */
    public DumpCatalog() {}
}
