package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.postgres.DumpSql.TableName;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;

/** Finds the tables in pg_dump's custom format: a header, a table of contents, and a block of chunks for each table. */
final class CustomDump {
    static final String SIGNATURE = "PGDMP";

    // The format's minor versions, by what each added.
    private static final int OLDEST = 12;
    private static final int WITH_ACCESS_METHODS = 14;
    private static final int WITH_ALGORITHM = 15;
    private static final int WITH_KINDS = 16;

    private static final int DATA_BLOCK = 1;
    private static final int LARGE_OBJECTS_BLOCK = 3;
    private static final int HAS_NO_DATA = 3;
    private static final int LONGEST_STATEMENT = 1 << 20;

    private final OpenFile file;
    private final ArchiveInput in;
    private final DumpContents contents = new DumpContents();
    /** The entries whose blocks have not been met, by their numbers. */
    private final Map<Integer, Entry> awaited = new HashMap<>();

    private int version;
    private int offsetSize;
    private int algorithm;

    private record Entry(String kind, TableName name, String copy) {}

    private CustomDump(OpenFile file) throws IOException {
        this.file = file;
        in = new ArchiveInput(file, SIGNATURE.length());
    }

    static DumpContents read(OpenFile file) throws IOException {
        CustomDump dump = new CustomDump(file);
        dump.readHeader();
        for (int entries = dump.in.integer(); entries > 0; entries--) {
            dump.readEntry();
        }
        dump.readBlocks();
        return dump.contents;
    }

    private void readHeader() throws IOException {
        int major = in.oneByte();
        version = in.oneByte();
        in.skip(1);
        if (major != 1 || version < OLDEST || version > WITH_KINDS || in.oneByte() != Integer.BYTES) {
            throw unsupported("its format, " + major + "." + version + ", is not one that PostgreSQL 9 to 18 write");
        }
        offsetSize = in.oneByte();
        if (in.oneByte() != 1) {
            throw unsupported("it is part of a dump in the directory or tar format");
        }
        algorithm = version >= WITH_ALGORITHM ? in.oneByte() : in.integer() == 0 ? 0 : 1;
        for (int partOfItsDate = 0; partOfItsDate < 7; partOfItsDate++) {
            in.integer();
        }
        // The database, the server's release and pg_dump's.
        in.skipStrings(3);
    }

    private static ByteaException unsupported(String cause) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                "the dump is not read: " + cause + "; turn it into a script with pg_restore -f");
    }

    private String string() throws IOException {
        return Objects.toString(in.string(contents.charset(), LONGEST_STATEMENT), "");
    }

    private void readEntry() throws IOException {
        int number = in.integer();
        // Whether it has data, and two OIDs.
        in.integer();
        in.skipStrings(2);
        String name = string();
        String kind = string();
        // Its section.
        in.integer();
        contents.note(string());
        // The statement that drops it.
        in.skipStrings(1);
        String copy = string();
        String schema = string();
        // Its tablespace and access method, its kind of relation, its owner, and a flag of no more use.
        in.skipStrings(version >= WITH_ACCESS_METHODS ? 2 : 1);
        if (version >= WITH_KINDS) {
            in.integer();
        }
        in.skipStrings(2);
        boolean hasDependency = true;
        while (hasDependency) {
            hasDependency = in.string(UTF_8, 0) != null;
        }
        if (in.oneByte() != HAS_NO_DATA) {
            awaited.put(number, new Entry(kind, new TableName(schema, name), copy));
        }
        in.skip(offsetSize);
    }

    /** The contents have no offsets if the dump was written to a pipe, so the blocks are walked. */
    private void readBlocks() throws IOException {
        for (int kind = in.byteOrEnd(); kind >= 0; kind = in.byteOrEnd()) {
            // Writing to a redirected file, pg_dump adds its table of contents again after the data.
            if (awaited.isEmpty() && kind == 0) {
                return;
            }
            Entry entry = awaited.remove(in.integer());
            if (entry == null || (kind != DATA_BLOCK && kind != LARGE_OBJECTS_BLOCK)) {
                throw ArchiveInput.cutShort();
            }
            if (kind == LARGE_OBJECTS_BLOCK) {
                while (in.integer() != 0) {
                    in.skipChunks();
                }
                continue;
            }
            if (entry.kind().equals("TABLE DATA")) {
                add(entry, in.position());
            }
            in.skipChunks();
        }
        if (!awaited.isEmpty()) {
            throw ArchiveInput.cutShort();
        }
    }

    private void add(Entry entry, long position) {
        DumpSql.Copy copy = DumpSql.copy(entry.copy());
        DumpContents.Data data = () -> decompress(new ArchiveInput(file, position).chunks());
        contents.add(
                copy == null
                        ? new DumpContents.Table(entry.name(), List.of(), null, null, contents.charset())
                        : new DumpContents.Table(copy.table(), copy.columns(), null, data, contents.charset()));
    }

    private InputStream decompress(InputStream chunks) throws IOException {
        return switch (algorithm) {
            case 0 -> chunks;
            case 1 -> new InflaterInputStream(new BufferedInputStream(chunks));
            case 2 -> Compression.LZ4.decompress(chunks);
            case 3 -> Compression.ZSTD.decompress(chunks);
            default -> throw unsupported("its compression is of kind " + algorithm);
        };
    }
}
