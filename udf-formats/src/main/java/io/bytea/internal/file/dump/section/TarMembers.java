package io.bytea.internal.file.dump.section;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SharedStream;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Walks the files of a tar without reading their data. */
public final class TarMembers {
    private static final int RECORD = 512;
    private static final int MAGIC_AT = 257;
    private static final Pattern LARGE_OBJECT = Pattern.compile("blob_(\\d{1,10})\\.dat(\\.gz|\\.lz4|\\.zst)?");

    private final OpenFile file;
    private long position;

    public TarMembers(OpenFile file, long position) {
        this.file = file;
        this.position = position;
    }

    public static boolean isTar(byte[] start) {
        return start.length >= RECORD && new String(start, MAGIC_AT, 6, ISO_8859_1).matches("ustar[\0 ]");
    }

    /** Returns the number of the large object that a member holds, or -1. */
    public static long largeObjectIn(Member member) {
        Matcher parts = LARGE_OBJECT.matcher(member.name());
        return parts.matches() ? Long.parseLong(parts.group(1)) : -1;
    }

    /** Of the next header. */
    public long position() {
        return position;
    }

    /** Returns null at the end. A member's name has no folder. */
    public @Nullable Member next() throws IOException {
        while (true) {
            SharedStream.Cursor at = file.content(position);
            // The library would read through the data to reach the next header, so each header gets a stream of its
            // own.
            TarArchiveEntry entry = new TarArchiveInputStream(at, ISO_8859_1.name()).getNextEntry();
            if (entry == null) {
                return null;
            }
            long end = at.position() + entry.getSize();
            if (end < at.position() || end > Long.MAX_VALUE - RECORD) {
                throw ArchiveInput.cutShort();
            }
            position = (end + RECORD - 1) / RECORD * RECORD;
            if (entry.isFile()) {
                return Member.of(
                        entry.getName().substring(entry.getName().lastIndexOf('/') + 1), false, at.position(), end);
            }
        }
    }
}
