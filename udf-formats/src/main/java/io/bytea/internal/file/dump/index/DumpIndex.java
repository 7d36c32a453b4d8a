package io.bytea.internal.file.dump.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.TarMembers;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a dump holds, and where.
 *
 * @param file the dump, or its folder's {@code toc.dat}, as it was when it was read
 * @param isSequential whether a part of it can only be reached by reading all before that
 * @param databases those that have tables, or else the one that was asked for
 */
public record DumpIndex(SourceFile file, boolean isSequential, Map<String, Database> databases, List<String> warnings) {
    private static final int LOOKED_AT = 8192;
    private static final Pattern OF_PG_DUMP = Pattern.compile(
            "(?m)^\\ufeff?(-- PostgreSQL database (cluster )?dump|SET (statement_timeout|client_encoding|standard_conforming_strings) = \\S+;)$");
    private static final Pattern OF_SCRIPT = Pattern.compile("(?im)^\\W*(INSERT\\s+INTO|CREATE\\s+TABLE|COPY)\\s");

    /** Returns the file that has the contents of the dump at a path: the path itself, unless it is a folder. Null if there is none. */
    public static @Nullable SourceFile mainFile(String path, Storage storage) throws IOException {
        Storage.Entry entry = storage.find(path);
        String main = entry != null && entry.isFolder() ? path.replaceFirst("/*$", "/") + DumpFiles.CONTENTS : path;
        return storage.find(main) == null ? null : storage.file(main);
    }

    /** Whether a file is a dump, also with a byte-order mark or other lines above it. */
    public static boolean isDump(LoadOptions options, OpenFile file) throws IOException {
        String path = file.source().path();
        if (!options.mayBeDump(path)) {
            return false;
        }
        byte[] start = file.content(0).readNBytes(LOOKED_AT);
        if (TarMembers.isTar(start)) {
            return true;
        }
        FileType signed = FileType.ofContent(file.start());
        if (signed != null
                || options.type() == FileType.PG_DUMP
                || options.dump().table() != null) {
            return signed == null || signed == FileType.PG_DUMP;
        }
        String text = new String(
                start, TextEncoding.of(options.encoding(), start, false).stored());
        return OF_PG_DUMP.matcher(text).find()
                || (Compression.withoutSuffix(path).toLowerCase(Locale.ROOT).endsWith(".sql")
                        && OF_SCRIPT.matcher(text).find());
    }

    /** Takes a file or a folder, and puts its path before the cause of an error. */
    public static DumpIndex at(String path, LoadOptions options, Storage storage) {
        try {
            SourceFile main = mainFile(path, storage);
            if (main == null) {
                throw SqlState.UNDEFINED_FILE.error(
                        storage.find(path) == null
                                ? "no such file or folder"
                                : "the folder is no dump: it has no toc.dat");
            }
            try (OpenFile file = new OpenFile(main)) {
                return of(file, options, storage);
            }
        } catch (IOException | RuntimeException failure) {
            throw CorruptFileErrors.at(path, failure);
        }
    }

    public static DumpIndex of(OpenFile file, LoadOptions options, Storage storage) throws IOException {
        Supplier<Database> template = () -> options.dump().schemaFile() == null
                ? new Database()
                : definitions(options.dump().schemaFile(), options, storage);
        try (DumpFiles files = new DumpFiles(storage, file.source().path(), file)) {
            byte[] start = file.content(0).readNBytes(LOOKED_AT);
            boolean isTar = TarMembers.isTar(start);
            boolean isArchive =
                    isTar || new String(file.start(), ISO_8859_1).startsWith(TableOfContents.SIGNATURE + "\1");
            TextEncoding encoding = TextEncoding.of(
                    options.encoding(),
                    isArchive ? new byte[0] : Arrays.copyOf(start, Math.min(start.length, 16)),
                    false);
            boolean isTranscoded = !isArchive && encoding.isTranscoded();
            Session session = new Session(
                    template,
                    options.encoding() != null || encoding.markLength() > 0
                            ? encoding.scanned().name()
                            : null);
            if (isTar) {
                new ArchiveIndexer(session, files).indexTar();
            } else if (isArchive) {
                new ArchiveIndexer(session, files).indexFile();
            } else if (isTranscoded) {
                new ScriptIndexer(
                                session,
                                files.transcoded(encoding.stored().name(), 0),
                                encoding.stored().name())
                        .run();
            } else {
                new ScriptIndexer(session, file.content(0), null).run();
            }
            return new DumpIndex(
                    file.source(),
                    isTranscoded || !files.isSeekable(),
                    chosen(session, options.dump().database()),
                    List.copyOf(session.warnings));
        }
    }

    /** A dump of the schema alone need not name its database. */
    private static Database definitions(String path, LoadOptions options, Storage storage) {
        DumpIndex schema = at(path, LoadOptions.of(Map.of()), storage);
        Database named = schema.databases().get(Objects.toString(options.dump().database(), ""));
        Database database = named != null ? named : schema.database();
        database.forgetRows();
        return database;
    }

    private static Map<String, Database> chosen(Session session, @Nullable String option) {
        Map<String, Database> found = new LinkedHashMap<>(session.databases);
        if (option == null) {
            found.values().removeIf(database -> !database.hasTables());
            return found.isEmpty() ? Map.of("", session.database()) : found;
        }
        List<String> names = Stream.concat(found.keySet().stream(), session.connected.stream())
                .distinct()
                .toList();
        int index = Names.indexOf(names, option);
        if (index < 0) {
            throw LoadOptions.invalid("the dump has no database " + Excerpt.of(option)
                    + (session.connected.isEmpty()
                            ? "; it names none, so leave the option database out"
                            : "; it has " + Names.list(names)));
        }
        return Map.of(names.get(index), found.getOrDefault(names.get(index), new Database()));
    }

    /** Fails if there are several. */
    public Database database() {
        if (databases.size() > 1) {
            throw severalDatabases();
        }
        return databases.values().iterator().next();
    }

    public ByteaException severalDatabases() {
        return LoadOptions.invalid("the dump holds several databases; set the option database to one of "
                + Names.list(List.copyOf(databases.keySet())));
    }
}
