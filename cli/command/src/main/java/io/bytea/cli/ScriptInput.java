package io.bytea.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Script;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a script's statements, and the data that follows a {@code COPY ... FROM STDIN}, without holding the whole in memory. */
public final class ScriptInput {
    private static final int BLOCK = 1 << 20;

    private final ReadBuffer buffer;
    private final @Nullable ReadBuffer separateData;
    /** What is decoded of the buffer, in whole lines. */
    private String text = "";

    private Script script = new Script("");
    private boolean reachesEnd;
    private boolean stopsAtMalformed;
    private int linesBefore;
    /** What follows a {@code COPY} on its own line, and so comes after the data. */
    private Script restOfLine = new Script("");

    private int lineOfRest;

    /** With a second stream, the data comes from that. */
    public ScriptInput(InputStream statements, @Nullable ReadBuffer separateData) throws IOException {
        BufferedInputStream stream = new BufferedInputStream(statements);
        stream.mark(3);
        TextEncoding encoding = TextEncoding.of(null, stream.readNBytes(3), true);
        stream.reset();
        stream.skipNBytes(encoding.markLength());
        buffer = buffer(encoding.decode(stream));
        this.separateData = separateData;
    }

    public static ScriptInput of(String text, @Nullable ReadBuffer separateData) throws IOException {
        return new ScriptInput(new ByteArrayInputStream(text.getBytes(UTF_8)), separateData);
    }

    static ReadBuffer buffer(InputStream stream) {
        return new ReadBuffer(stream, 0, Results.MAX_SIZE);
    }

    /** Takes the dialect each time, because a statement can change how the next one's literals end. */
    public Optional<Script.Statement> next(Dialect dialect) throws IOException {
        Optional<Script.Statement> waiting = restOfLine.next(dialect);
        if (waiting.isPresent()) {
            return waiting.map(found -> new Script.Statement(found.sql(), lineOfRest, found.hasSemicolon()));
        }
        while (true) {
            int start = script.position();
            Optional<Script.Statement> found = script.next(dialect);
            if (reachesEnd || found.filter(Script.Statement::hasSemicolon).isPresent()) {
                return found.map(one -> new Script.Statement(one.sql(), linesBefore + one.line(), one.hasSemicolon()));
            }
            if (stopsAtMalformed) {
                throw new CharacterCodingException();
            }
            release(start);
            decodeMore();
        }
    }

    /** Lets go of the text before an index. */
    private void release(int index) {
        String done = text.substring(0, index);
        linesBefore += (int) done.chars().filter(character -> character == '\n').count();
        buffer.advance(done.getBytes(UTF_8).length);
        text = "";
        script = new Script(text);
        reachesEnd = false;
        stopsAtMalformed = false;
    }

    private void decodeMore() throws IOException {
        buffer.has(Math.max(BLOCK, 2L * (buffer.limit() - buffer.start())));
        int end = buffer.limit();
        while (!buffer.ended() && end > buffer.start() && buffer.array()[end - 1] != '\n') {
            end--;
        }
        int malformed = Utf8.firstMalformed(new Text(buffer.array(), buffer.start(), end));
        stopsAtMalformed = malformed >= 0;
        reachesEnd = buffer.ended() && !stopsAtMalformed;
        text = new String(buffer.array(), buffer.start(), (stopsAtMalformed ? malformed : end) - buffer.start(), UTF_8);
        script = new Script(text);
    }

    /** Copies the data of the statement that was read last. Returns false if the script ends before the data does. */
    boolean copyData(OutputStream out) throws IOException {
        if (separateData != null) {
            // As in psql, the end of the input will do.
            copyLines(separateData, out, !isBinary(separateData));
            return true;
        }
        if (!text.isEmpty()) {
            int lineEnd = text.indexOf('\n', script.position());
            int after = lineEnd < 0 ? text.length() : lineEnd + 1;
            restOfLine = new Script(text.substring(script.position(), after));
            release(after);
            lineOfRest = linesBefore;
        }
        long lines = copyLines(buffer, out, true);
        linesBefore += (int) Math.max(lines, 0);
        return lines >= 0;
    }

    private static boolean isBinary(ReadBuffer data) throws IOException {
        data.has(64);
        byte[] start = data.first(Math.min(64, data.limit() - data.start())).copy();
        return Compression.of(start) != Compression.NONE
                || Words.indexOf(start, 0, start.length, (byte) 0) < start.length;
    }

    /** Returns the number of lines with the end marker, or -1 if the input ends without one. */
    private static long copyLines(ReadBuffer in, OutputStream out, boolean hasEndMarker) throws IOException {
        long lines = 0;
        boolean atLineStart = true;
        while (in.has(4) || in.has(1)) {
            int lineEnd = Words.indexOf(in.array(), in.start(), in.limit(), (byte) '\n');
            Text piece = in.first(Math.min(lineEnd + 1, in.limit()) - in.start());
            in.advance(piece.length());
            if (hasEndMarker
                    && atLineStart
                    && piece.length() <= 4
                    && piece.toString().matches("\\\\\\.\r?\n?")) {
                return lines + 1;
            }
            out.write(piece.array(), piece.from(), piece.length());
            atLineStart = lineEnd < in.limit();
            lines += atLineStart ? 1 : 0;
        }
        return -1;
    }
}
