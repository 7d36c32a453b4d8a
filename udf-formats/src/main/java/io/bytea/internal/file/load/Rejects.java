package io.bytea.internal.file.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.RowSource.Reject;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.function.Digests;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The bad rows of one split. They go to a hidden file, which takes a name made from the source file and the split once
 * the split is read to its end. So a retry or a restore, which reads the split from its start, replaces them.
 */
public final class Rejects {
    private static final int FORMAT_VERSION = 1;
    private static final String PREFIX = "rejects-";
    private static final String SUFFIX = ".jsonl";

    private final Storage storage;
    private final String folder;
    private final Split split;
    private final String prefix;
    private final String hiddenFile;
    private @Nullable JsonGenerator json;

    Rejects(Storage storage, String folder, Split split, String scope) {
        this.storage = storage;
        this.folder = folder;
        hiddenFile = folder + "/." + UUID.randomUUID() + ".tmp";
        this.split = split;
        SourceFile file = split.file();
        String identity = file.path() + "\n" + file.length() + "\n" + file.modified() + "\n" + scope;
        prefix = PREFIX
                + HexFormat.of().formatHex(Digests.digest(identity.getBytes(UTF_8), Digests.Algorithm.SHA256), 0, 12)
                + "-";
    }

    void write(Reject reject) throws IOException {
        BadRow bad = reject.bad();
        if (json == null) {
            json = new JsonFactory().setRootValueSeparator(null).createGenerator(storage.create(hiddenFile));
        }
        json.writeStartObject();
        json.writeNumberField("version", FORMAT_VERSION);
        json.writeStringField("file", split.file().path());
        json.writeNumberField(reject.location().unit(), reject.location().number());
        json.writeStringField("column", bad.column());
        json.writeStringField("cause", bad.getMessage());
        json.writeStringField("sqlstate", bad.error().sqlState());
        json.writeFieldName("bytes");
        byte[] text = Hex.encodeWithPrefix(reject.bytes());
        json.writeUTF8String(text, 0, text.length);
        json.writeEndObject();
        json.writeRaw('\n');
    }

    /**
     * Also removes what an earlier load, with other splits, found in this one's range. So that no split has to list the
     * whole folder, each that starts past its file's start leaves an empty file in a hidden index.
     */
    void publish() throws IOException {
        String index = folder + "/." + prefix + "splits";
        boolean hasRows = json != null;
        if (json != null) {
            json.close();
            if (split.start() > 0) {
                storage.create(index + "/" + split.start()).close();
            }
            storage.replace(hiddenFile, fileOf(split.start()));
            json = null;
        } else {
            storage.delete(fileOf(split.start()));
        }
        for (Storage.Entry entry : storage.list(index)) {
            long start = entry.name().matches("\\d{1,18}") ? Long.parseLong(entry.name()) : -1;
            if (split.contains(start) && !(hasRows && start == split.start())) {
                storage.delete(fileOf(start));
                storage.delete(index + "/" + start);
            }
        }
    }

    long countInFolder() throws IOException {
        return count(storage, folder);
    }

    /** Returns the names of the files that have been published in a folder. */
    public static List<String> filesIn(Storage storage, String folder) throws IOException {
        return storage.list(folder).stream()
                .map(Storage.Entry::name)
                .filter(name -> name.startsWith(PREFIX) && name.endsWith(SUFFIX))
                .toList();
    }

    /** Returns how many rows have been published in a folder. */
    public static long count(Storage storage, String folder) throws IOException {
        long lines = 0;
        byte[] block = new byte[1 << 16];
        for (String name : filesIn(storage, folder)) {
            try (SourceFile.Handle file =
                    storage.file(folder + "/" + name).opener().open()) {
                for (int size; (size = file.stream().read(block)) >= 0; ) {
                    for (int at = 0; (at = Words.indexOf(block, at, size, (byte) '\n')) < size; at++) {
                        lines++;
                    }
                }
            }
        }
        return lines;
    }

    private String fileOf(long start) {
        return folder + "/" + prefix + start + SUFFIX;
    }

    void discardUnpublished() throws IOException {
        if (json != null) {
            json.close();
            json = null;
            storage.delete(hiddenFile);
        }
    }
}
