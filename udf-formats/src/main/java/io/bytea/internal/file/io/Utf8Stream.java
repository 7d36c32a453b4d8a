package io.bytea.internal.file.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.compression.BlockInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** A stream in another charset, turned into UTF-8. Malformed input is an error. */
final class Utf8Stream extends BlockInput {
    private final Reader reader;
    private final Charset charset;
    private final CharsetEncoder encoder = UTF_8.newEncoder();
    private final CharBuffer chars = CharBuffer.allocate(8192);
    private final ByteBuffer bytes = ByteBuffer.allocate(3 * 8192).flip();

    Utf8Stream(InputStream stream, Charset charset) {
        this.charset = charset;
        reader = new InputStreamReader(stream, charset.newDecoder());
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(buffer, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        try {
            while (!bytes.hasRemaining()) {
                boolean ended = reader.read(chars) < 0;
                if (ended && chars.position() == 0) {
                    return false;
                }
                CoderResult result = encoder.reset().encode(chars.flip(), bytes.clear(), ended);
                if (result.isError()) {
                    result.throwException();
                }
                chars.compact();
                bytes.flip();
            }
            return true;
        } catch (CharacterCodingException malformed) {
            throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                    "the file is cut short or is not valid " + charset + "; check the option encoding");
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
