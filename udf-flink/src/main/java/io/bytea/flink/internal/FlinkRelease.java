package io.bytea.flink.internal;

import io.bytea.internal.codec.SqlState;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.table.module.CoreModule;

/** What depends on the Flink that runs us. */
public final class FlinkRelease {
    private FlinkRelease() {}

    public static void check() {
        String release = EnvironmentInformation.getVersion();
        // A repackaged Flink may not know its own version.
        if (release.matches("\\d+\\.\\d+.*") && !release.matches("(1\\.20|2\\.[0-3])(\\D.*)?")) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "bytea-flink does not support Flink " + release + ". Use Flink 1.20 or 2.3");
        }
    }

    public static boolean hasFunction(String name) {
        return CoreModule.INSTANCE.getFunctionDefinition(name).isPresent();
    }
}
