package io.bytea.internal.file.json;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.delimited.LineRange;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The source text of each object of a JSON file. Keeping it whole lets a bad one be set aside with its exact bytes. */
interface JsonRecords {
    /** Returns null at the end. The text is valid until the next call. */
    @Nullable
    Text next() throws IOException;

    RowSource.Location location();

    /** JSON Lines. */
    record Lines(LineRange lines) implements JsonRecords {
        @Override
        public @Nullable Text next() throws IOException {
            while (lines.next()) {
                if (!lines.scanner.isBlank()) {
                    return lines.scanner.record();
                }
            }
            return null;
        }

        @Override
        public RowSource.Location location() {
            return lines.location();
        }
    }
}
