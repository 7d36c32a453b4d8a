package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.WrittenBy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** A text file under its compression and charset. */
public final class TextFile {
    private static final int LONGEST_HEAD_LINE = 4 << 20;

    private final OpenFile file;
    private final Compression compression;
    private final int maxRecordSize;
    final TextEncoding encoding;

    public TextFile(OpenFile file, LoadPlan plan, boolean onlyUtf8) throws IOException {
        this.file = file;
        compression = file.compression();
        maxRecordSize = plan.options().maxRecordSize();
        // MySQL writes no byte-order mark, and its first bytes may be any.
        int marked = plan.options().writtenBy() == WrittenBy.MYSQL ? 0 : 16;
        encoding = TextEncoding.of(plan.options().encoding(), file.content(0).readNBytes(marked), onlyUtf8);
    }

    /** Whether offsets in the text are offsets in the file. */
    boolean isSeekable() {
        return compression == Compression.NONE && !encoding.isTranscoded();
    }

    /** For a look at the first lines, which gives up on a long one. */
    DelimitedScanner scanHead(Delimiters delimiters) throws IOException {
        return DelimitedScanner.of(open(Math.min(maxRecordSize, LONGEST_HEAD_LINE)), delimiters, encoding);
    }

    public ReadBuffer openAtStart() throws IOException {
        return open(maxRecordSize);
    }

    private ReadBuffer open(int longestRecord) throws IOException {
        return new ReadBuffer(
                encoding.decode(file.content(encoding.markLength())), encoding.markLength(), longestRecord);
    }

    DelimitedScanner scanFrom(long position, Delimiters delimiters) {
        return scanFrom(position, "", maxRecordSize, delimiters);
    }

    /** Scans as if some ASCII stood just before the position. */
    DelimitedScanner scanFrom(long position, String before, int longestRecord, Delimiters delimiters) {
        InputStream text =
                new SequenceInputStream(new ByteArrayInputStream(before.getBytes(US_ASCII)), file.from(position));
        return DelimitedScanner.of(
                new ReadBuffer(text, position - before.length(), longestRecord), delimiters, encoding);
    }

    long length() {
        return file.length();
    }

    /** Finds the first line that starts at or after a position past the byte-order mark. */
    long lineStart(long position, Delimiters delimiters) throws IOException {
        boolean escaped = delimiters.escape() >= 0 && isEscaped(position - 1, delimiters.escape());
        ReadBuffer input = new ReadBuffer(file.from(position - 1), position - 1, maxRecordSize);
        while (input.has(1)) {
            byte b = input.byteAt(0);
            input.advance(1);
            if (!escaped
                    && (b == '\n'
                            || (b == '\r'
                                    && delimiters.bareCarriageReturns()
                                    && !(input.has(1) && input.byteAt(0) == '\n')))) {
                break;
            }
            escaped = !escaped && b == delimiters.escape() && b >= 0;
        }
        return input.offset();
    }

    private boolean isEscaped(long position, int escape) throws IOException {
        long runStart = position;
        while (runStart > 0) {
            int count = (int) Math.min(runStart, 4096);
            byte[] block = file.from(runStart - count).readNBytes(count);
            int at = count;
            while (at > 0 && block[at - 1] == escape) {
                at--;
            }
            runStart -= count - at;
            if (at > 0) {
                break;
            }
        }
        return (position - runStart) % 2 == 1;
    }

    /** A carriage return alone ends lines only in a file whose first lines do not end otherwise. */
    public Delimiters withLineEnds(Delimiters delimiters) throws IOException {
        DelimitedScanner scanner = scanHead(delimiters.withBareCarriageReturns(true));
        for (int i = 0; i < 100 && scanner.nextIfWellFormed(); i++) {
            if (scanner.endedByLineFeed()) {
                return delimiters.withBareCarriageReturns(false);
            }
        }
        return delimiters.withBareCarriageReturns(scanner.line() > 1);
    }

    /** Under a terminator that nobody chose, the first half of a CRLF would become part of each last field. */
    void refuseCarriageReturns(Delimiters delimiters) throws IOException {
        DelimitedScanner scanner = scanHead(delimiters);
        int rows = 0;
        for (; rows < 100 && scanner.nextIfWellFormed(); rows++) {
            Text row = scanner.record();
            if (row.length() == 0 || row.array()[row.to() - 1] != '\r') {
                return;
            }
        }
        if (rows > 0) {
            throw LoadOptions.invalid(
                    "the first rows end in CR LF; set the option terminator to those two characters, or to LF alone if the CR is data");
        }
    }
}
