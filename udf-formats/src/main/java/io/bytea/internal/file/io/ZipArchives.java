package io.bytea.internal.file.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** A zip archive of one file. */
final class ZipArchives {
    private static final byte[] END_RECORD = {'P', 'K', 5, 6};
    private static final int END_RECORD_LENGTH = 22;
    private static final int COUNT_IN_END_RECORD = 10;
    private static final int LONGEST_COMMENT = 0xffff;

    private ZipArchives() {}

    /** A stream of entries alone would not show that the archive was cut between two. */
    static void checkHoldsOneFile(OpenFile file) throws IOException {
        byte[] tail = file.from(Math.max(0, file.length() - END_RECORD_LENGTH - LONGEST_COMMENT))
                .readAllBytes();
        int at = tail.length - END_RECORD_LENGTH;
        while (at >= 0 && !Arrays.equals(tail, at, at + END_RECORD.length, END_RECORD, 0, END_RECORD.length)) {
            at--;
        }
        if (at < 0) {
            throw new EOFException("the zip archive has no directory at its end");
        }
        if (tail[at + COUNT_IN_END_RECORD] == 1 && tail[at + COUNT_IN_END_RECORD + 1] == 0) {
            return;
        }
        try (ZipInputStream zip = entries(new BufferedInputStream(file.from(0)))) {
            ZipEntry first = nextFile(zip);
            ZipEntry second = first == null ? null : nextFile(zip);
            if (first == null || second != null) {
                throw notOneFile(
                        first == null || second == null
                                ? "none"
                                : Excerpt.of(first.getName()) + " and " + Excerpt.of(second.getName()));
            }
        }
    }

    static InputStream firstFile(InputStream archive) throws IOException {
        ZipInputStream zip = entries(archive);
        if (nextFile(zip) == null) {
            throw notOneFile("none");
        }
        return zip;
    }

    private static ZipInputStream entries(InputStream archive) {
        return new ZipInputStream(archive, ISO_8859_1);
    }

    /** macOS adds a file of its own beside each of the user's. */
    private static @Nullable ZipEntry nextFile(ZipInputStream zip) throws IOException {
        ZipEntry entry = zip.getNextEntry();
        while (entry != null && (entry.isDirectory() || entry.getName().startsWith("__MACOSX/"))) {
            entry = zip.getNextEntry();
        }
        return entry;
    }

    private static ByteaException notOneFile(String found) {
        return SqlState.FEATURE_NOT_SUPPORTED.error("a zip archive must hold one file, and this has " + found
                + "; unpack it, or if it is a spreadsheet, save it as CSV");
    }
}
