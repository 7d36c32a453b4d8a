package io.bytea.internal.file.dump.index;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.section.ArchiveInput;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the start of a custom archive, or a {@code toc.dat}, and follows the statements in it. */
final class TableOfContents {
    static final String SIGNATURE = "PGDMP";

    // The format's minor versions, by what each added.
    private static final int OLDEST = 12;
    private static final int WITH_ACCESS_METHODS = 14;
    private static final int WITH_ALGORITHM = 15;
    private static final int WITH_KINDS = 16;

    private static final int CUSTOM_FORMAT = 1;
    private static final int OFFSET_IS_SET = 2;
    private static final int HAS_NO_DATA = 3;
    private static final int PARTS_OF_DATE = 7;
    private static final int LONGEST_STATEMENT = 16 << 20;
    private static final Set<String> FOLLOWED = Set.of(
            "ENCODING,STDSTRINGS,SCHEMA,EXTENSION,TYPE,DOMAIN,TABLE,FOREIGN TABLE,VIEW,MATERIALIZED VIEW,TABLE ATTACH,DEFAULT,SEQUENCE,CONSTRAINT,INDEX,RULE,BLOB,BLOB METADATA"
                    .split(","));

    final List<Data> data = new ArrayList<>();
    final ByteBuffer date = ByteBuffer.allocate(PARTS_OF_DATE * Integer.BYTES);
    boolean isCustom;

    /** How many large objects have an entry. */
    long largeObjects;

    int algorithm;

    private final ArchiveInput in;
    private final Session session;
    private int version;
    private int offsetSize;

    /**
     * An entry that has data.
     *
     * @param table null for large objects
     * @param copy its {@code COPY} statement; empty if its rows are INSERTs
     * @param file in a folder or a tar
     * @param offset in the custom format; -1 if the dump was written to a pipe
     */
    record Data(int number, @Nullable TableName table, String copy, String file, long offset) {}

    /** Takes the input at its start. */
    TableOfContents(ArchiveInput in, Session session) throws IOException {
        this.in = in;
        this.session = session;
        readHeader();
        for (int entries = in.integer(); entries > 0; entries--) {
            readEntry();
        }
    }

    private void readHeader() throws IOException {
        for (int i = 0; i < SIGNATURE.length(); i++) {
            if (in.oneByte() != SIGNATURE.charAt(i)) {
                throw ArchiveInput.cutShort();
            }
        }
        int major = in.oneByte();
        version = in.oneByte();
        in.skip(1);
        if (major != 1 || version < OLDEST || version > WITH_KINDS || in.oneByte() != Integer.BYTES) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("the dump is not read: its format, " + major + "." + version
                    + ", is not one that PostgreSQL 9 to 18 write; turn it into a script with pg_restore -f");
        }
        offsetSize = in.oneByte();
        isCustom = in.oneByte() == CUSTOM_FORMAT;
        algorithm = version >= WITH_ALGORITHM ? in.oneByte() : in.integer() == 0 ? 0 : 1;
        for (int part = 0; part < PARTS_OF_DATE; part++) {
            date.putInt(in.integer());
        }
        session.connect(string());
        // The server's release and pg_dump's.
        in.skipStrings(2);
    }

    private String string() throws IOException {
        byte[] bytes = in.string(LONGEST_STATEMENT);
        return bytes == null ? "" : new String(bytes, Charset.forName(session.rules.charset()));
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
        byte[] definition = in.string(FOLLOWED.contains(kind) ? LONGEST_STATEMENT : 0);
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
            hasDependency = in.string(0) != null;
        }
        int state = isCustom ? in.oneByte() : 0;
        long offset = isCustom ? in.unsigned(offsetSize) : 0;
        String file = isCustom ? "" : string();

        // Before 2018, names in an entry's statements had no schema.
        session.searchPath = List.of(schema, TableName.PUBLIC);
        if (definition != null && definition.length > 0) {
            follow(definition, kind + " " + Excerpt.of(name));
        }
        if (kind.equals("BLOBS")) {
            file = version >= WITH_KINDS ? "blobs_" + number + ".toc" : "blobs.toc";
        }
        if (state != HAS_NO_DATA && (kind.equals("TABLE DATA") || kind.equals("BLOBS"))) {
            data.add(new Data(
                    number,
                    kind.equals("BLOBS") ? null : new TableName(schema, name),
                    copy,
                    file,
                    state == OFFSET_IS_SET ? offset : -1));
        }
    }

    private void follow(byte[] definition, String entry) throws IOException {
        ScriptLexer lexer = ScriptLexer.skimming(new ByteArrayInputStream(definition), session.rules);
        try {
            while (lexer.skipComments()) {
                // The entry for large objects of PostgreSQL 17 lists their numbers.
                if (entry.startsWith("BLOB")) {
                    session.database().expectLargeObjects();
                    largeObjects += entry.startsWith("BLOB METADATA")
                            ? new String(definition, US_ASCII).lines().count()
                            : 1;
                    return;
                }
                new Statements(session).apply(StatementCursor.read(lexer), "");
            }
        } catch (ByteaException error) {
            throw CorruptFileErrors.at("the entry for " + entry, error);
        }
    }
}
