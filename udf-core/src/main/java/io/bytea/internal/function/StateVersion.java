package io.bytea.internal.function;

import io.bytea.internal.codec.SqlState;

/** The version that leads an aggregate's stored state. */
public final class StateVersion {
    public static final byte CURRENT = 1;

    private StateVersion() {}

    public static void check(String aggregate, long version) {
        if (version != CURRENT) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(aggregate + ": the stored state has version " + version
                    + ", and this release reads version " + CURRENT + "; use the release of bytea that wrote it");
        }
    }
}
