package io.bytea.spark.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.sql.database.Attachments;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.source.HadoopFiles;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchNamespaceException;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.NamespaceChange;
import org.apache.spark.sql.connector.catalog.SupportsNamespaces;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Spark keeps a catalog for the whole session, so this one follows the session's settings to be detached or attached anew. */
public class SparkDumpCatalog implements TableCatalog, SupportsNamespaces {
    public static final String SETTING = "spark.sql.catalog.";

    private String name = "";
    private @Nullable SparkSession session;
    private Map<String, String> options = Map.of();
    private @Nullable AttachedDump dump;

    @Override
    public synchronized void initialize(String name, CaseInsensitiveStringMap given) {
        this.name = name;
        session = SparkSession.active();
    }

    /** Returns the settings below a catalog's own, without its prefix. */
    public static Map<String, String> optionsOf(String catalog, SparkSession session) {
        String prefix = SETTING + catalog + ".";
        Map<String, String> options = new HashMap<>();
        ScalaInterop.toJavaMap(session.sessionState().conf().getAllConfs()).forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                options.put(key.substring(prefix.length()), value);
            }
        });
        return options;
    }

    private synchronized AttachedDump dump() {
        SparkSession own = requireNonNull(session);
        Map<String, String> now = optionsOf(name, own);
        if (!own.sessionState().conf().contains(SETTING + name)) {
            dump = null;
            throw Attachments.notAttached(name);
        }
        if (dump == null || !now.equals(options)) {
            dump = new AttachedDump(
                    now,
                    new HadoopFiles(own.sessionState().newHadoopConf()),
                    type -> SparkTypes.toSpark(type).sql());
            options = now;
        }
        return dump;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String[] defaultNamespace() {
        return new String[] {TableName.PUBLIC};
    }

    private @Nullable String schemaOf(String[] namespace) {
        return namespace.length > 1 ? null : dump().schema(namespace.length == 0 ? TableName.PUBLIC : namespace[0]);
    }

    private String requireSchema(String[] namespace) throws NoSuchNamespaceException {
        String schema = schemaOf(namespace);
        if (schema == null) {
            throw new NoSuchNamespaceException(namespace);
        }
        return schema;
    }

    @Override
    public String[][] listNamespaces() {
        return dump().schemas().stream().map(schema -> new String[] {schema}).toArray(String[][]::new);
    }

    @Override
    public String[][] listNamespaces(String[] namespace) throws NoSuchNamespaceException {
        requireSchema(namespace);
        return namespace.length == 0 ? listNamespaces() : new String[0][];
    }

    @Override
    public Map<String, String> loadNamespaceMetadata(String[] namespace) throws NoSuchNamespaceException {
        requireSchema(namespace);
        return Map.of();
    }

    @Override
    public Identifier[] listTables(String[] namespace) throws NoSuchNamespaceException {
        String schema = requireSchema(namespace);
        return dump().tables(schema).stream()
                .map(table -> Identifier.of(new String[] {schema}, table))
                .toArray(Identifier[]::new);
    }

    @Override
    public Table loadTable(Identifier identifier) throws NoSuchTableException {
        String[] namespace = identifier.namespace();
        AttachedDump current = dump();
        DumpTable table = namespace.length > 1
                ? null
                : current.table(namespace.length == 0 ? TableName.PUBLIC : namespace[0], identifier.name());
        if (table == null) {
            throw new NoSuchTableException(identifier);
        }
        return new SparkDumpTable(current, table.requireTable());
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5 needs it, and later releases end up here.
    public Table createTable(
            Identifier table, StructType schema, Transform[] partitions, Map<String, String> properties) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public Table alterTable(Identifier table, TableChange... changes) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public boolean dropTable(Identifier table) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void renameTable(Identifier from, Identifier to) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void createNamespace(String[] namespace, Map<String, String> metadata) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterNamespace(String[] namespace, NamespaceChange... changes) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public boolean dropNamespace(String[] namespace, boolean cascade) {
        throw AttachedDump.readOnly(name);
    }
}
