package io.bytea.internal.file.json;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.Damage;
import io.bytea.internal.file.io.Window;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The elements of a file that is one JSON array, found by counting brackets. */
final class JsonArray implements JsonRecords {
    private final Window window;
    private long line = 1;
    private int length;
    private boolean started;
    private boolean closed;

    /** An array is not split, so any split but the first is empty. */
    JsonArray(Window window, boolean firstSplit) {
        this.window = window;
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
                return window.first(length);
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
        while (window.has(1) && " \t\r\n".indexOf(window.byteAt(0)) >= 0) {
            consume(1);
        }
        return window.has(1) ? window.byteAt(0) & 0xff : -1;
    }

    private void consume(int count) {
        for (int i = 0; i < count; i++) {
            line += window.byteAt(i) == '\n' ? 1 : 0;
        }
        window.advance(count);
    }

    private int elementLength() throws IOException {
        int depth = 0;
        boolean inString = false;
        for (int size = 0; window.has(size + 1L); size++) {
            byte b = window.byteAt(size);
            if (inString) {
                size += b == '\\' ? 1 : 0;
                inString = b != '"';
            } else if (depth == 0 && size > 0 && (b == ',' || b == ']')) {
                window.checkRecordSize(size);
                return size;
            } else {
                inString = b == '"';
                depth += b == '{' || b == '[' ? 1 : b == '}' || b == ']' ? -1 : 0;
                if (depth < 0) {
                    throw damaged("a bracket closes where a value should be");
                }
                if (depth == 0 && (b == '}' || b == ']')) {
                    window.checkRecordSize(size + 1L);
                    return size + 1;
                }
            }
        }
        throw damaged("the file ends inside it");
    }

    private static ByteaException damaged(String cause) {
        return Damage.error("the JSON array is truncated or damaged: " + cause);
    }

    @Override
    public RowSource.Location location() {
        return new RowSource.Location("line", line);
    }
}
