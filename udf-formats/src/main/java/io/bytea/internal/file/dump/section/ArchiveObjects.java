package io.bytea.internal.file.dump.section;

import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.TextRules;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Large objects as an archive has them, each in a stream of its own. */
final class ArchiveObjects implements LargeObjects {
    private static final int READ_AT_ONCE = 1 << 16;
    private static final Pattern LISTED = Pattern.compile("(\\d{1,10}) (\\S+)");

    private final Opener opener;
    private final Closeable list;
    private InputStream data = InputStream.nullInputStream();

    private record Opened(long number, InputStream data) {}

    private interface Opener {
        @Nullable
        Opened next() throws IOException;
    }

    private ArchiveObjects(Opener opener, Closeable list) {
        this.opener = opener;
        this.list = list;
    }

    static LargeObjects inBlock(Block block, DumpFiles files) throws IOException {
        ArchiveInput in = block.enter(files, ArchiveInput.LARGE_OBJECTS_BLOCK);
        return new ArchiveObjects(
                () -> {
                    int number = in.integer();
                    if (number == 0) {
                        return null;
                    }
                    InputStream chunks = in.chunks();
                    return new Opened(Integer.toUnsignedLong(number), new FilterInputStream(block.decompress(chunks)) {
                        /** A decompressor may stop before the empty chunk. */
                        @Override
                        public void close() throws IOException {
                            try (InputStream ignored = this.in) {
                                chunks.transferTo(OutputStream.nullOutputStream());
                            }
                        }
                    });
                },
                () -> {});
    }

    static LargeObjects inList(Extent extent, DumpFiles files) throws IOException {
        InputStream list = extent.open(files);
        ScriptLexer lines = ScriptLexer.skimming(list, TextRules.USUAL);
        return new ArchiveObjects(
                () -> {
                    if (!lines.skipBlanks()) {
                        return null;
                    }
                    Matcher parts = LISTED.matcher(lines.readLine());
                    if (!parts.matches()) {
                        throw ArchiveInput.cutShort();
                    }
                    return new Opened(
                            Long.parseLong(parts.group(1)),
                            files.locate(parts.group(2)).open(files));
                },
                list);
    }

    static LargeObjects inTar(Member range, DumpFiles files) {
        TarMembers members = new TarMembers(files.main(), range.first());
        return new ArchiveObjects(
                () -> {
                    while (members.position() < range.end()) {
                        Member member = members.next();
                        if (member == null) {
                            throw ArchiveInput.cutShort();
                        }
                        if (TarMembers.largeObjectIn(member) >= 0) {
                            return new Opened(TarMembers.largeObjectIn(member), member.open(files));
                        }
                    }
                    return null;
                },
                () -> {});
    }

    @Override
    public long next() throws IOException {
        data.close();
        data = InputStream.nullInputStream();
        Opened opened = opener.next();
        if (opened == null) {
            return -1;
        }
        data = opened.data();
        return opened.number();
    }

    @Override
    public byte @Nullable [] read() throws IOException {
        byte[] bytes = data.readNBytes(READ_AT_ONCE);
        return bytes.length == 0 ? null : bytes;
    }

    @Override
    public void close() throws IOException {
        try (list) {
            data.close();
        }
    }
}
