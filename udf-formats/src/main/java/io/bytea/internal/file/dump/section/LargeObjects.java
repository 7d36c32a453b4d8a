package io.bytea.internal.file.dump.section;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The large objects of a section, one after another. */
interface LargeObjects extends Closeable {
    /** Returns the next one's number, or -1 at the end. The one before has been read whole. */
    long next() throws IOException;

    /** Returns some more of its bytes, or null at its end. */
    byte @Nullable [] read() throws IOException;
}
