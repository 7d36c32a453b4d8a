package io.bytea.internal.crypto;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;

/** The errors of pgcrypto's functions. None quotes a value, or has a library's exception as its cause: either could hold a key. */
public final class CryptoErrors {
    private CryptoErrors() {}

    /** What a {@code try_} form turns into NULL. */
    public static ByteaException badData(String cause) {
        return SqlState.EXTERNAL_ROUTINE_INVOCATION_EXCEPTION.error(cause);
    }

    /** One message for both, so that a failure tells nothing of the plaintext. */
    static ByteaException wrongKey() {
        return badData("Wrong key or corrupt data");
    }

    public static ByteaException badArgument(String cause) {
        return SqlState.INVALID_PARAMETER_VALUE.error(cause);
    }

    /** One call can take seconds, and an engine looks for a cancellation only between batches of rows. */
    static void stopIfCancelled() {
        if (Thread.currentThread().isInterrupted()) {
            throw SqlState.QUERY_CANCELED.error("the query was cancelled");
        }
    }
}
