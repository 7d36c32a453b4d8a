package io.bytea.internal.file.json;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.ReadBuffer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The elements of a file that is one JSON array, found by counting brackets. */
final class JsonArray implements JsonRecords {
    private final ReadBuffer input;
    private long line = 1;
    private int length;
    private boolean started;
    private boolean closed;

    /** An array is not split, so any split but the first is empty. */
    JsonArray(ReadBuffer input, boolean firstSplit) {
        this.input = input;
        closed = !firstSplit;
    }

    boolean isArray() throws IOException {
        return nextSymbol() == '[';
    }

    @Override
    public @Nullable Text next() throws IOException {
        if (closed) {
            return null;
        }
        consume(length);
        length = 0;
        int symbol = nextSymbol();
        if (symbol == (started ? ',' : '[')) {
            consume(1);
            symbol = nextSymbol();
            if (started || symbol != ']') {
                started = true;
                length = elementLength();
                return input.first(length);
            }
        }
        if (symbol != ']') {
            throw damaged("a comma or the closing bracket is missing");
        }
        consume(1);
        closed = true;
        if (nextSymbol() >= 0) {
            throw damaged("text follows the closing bracket");
        }
        return null;
    }

    private int nextSymbol() throws IOException {
        while (input.has(1) && " \t\r\n".indexOf(input.byteAt(0)) >= 0) {
            consume(1);
        }
        return input.has(1) ? input.byteAt(0) & 0xff : -1;
    }

    private void consume(int count) {
        for (int i = 0; i < count; i++) {
            line += input.byteAt(i) == '\n' ? 1 : 0;
        }
        input.advance(count);
    }

    private int elementLength() throws IOException {
        int depth = 0;
        boolean inString = false;
        for (int size = 0; input.has(size + 1L); size++) {
            byte b = input.byteAt(size);
            if (inString) {
                size += b == '\\' ? 1 : 0;
                inString = b != '"';
            } else if (depth == 0 && size > 0 && (b == ',' || b == ']')) {
                input.checkRecordSize(size);
                return size;
            } else {
                inString = b == '"';
                depth += b == '{' || b == '[' ? 1 : b == '}' || b == ']' ? -1 : 0;
                if (depth < 0) {
                    throw damaged("a bracket closes where a value should be");
                }
                if (depth == 0 && (b == '}' || b == ']')) {
                    input.checkRecordSize(size + 1L);
                    return size + 1;
                }
            }
        }
        throw damaged("the file ends inside it");
    }

    private static ByteaException damaged(String cause) {
        return CorruptFileErrors.error("the JSON array is truncated or damaged: " + cause);
    }

    @Override
    public RowSource.Location location() {
        return new RowSource.Location("line", line);
    }
}
