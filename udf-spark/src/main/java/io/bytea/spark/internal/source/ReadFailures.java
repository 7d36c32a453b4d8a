package io.bytea.spark.internal.source;

import io.bytea.ByteaException;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.spark.internal.ScalaInterop;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;

/** Spark decides by an exception's class what its settings ignoreMissingFiles and ignoreCorruptFiles may pass over. */
record ReadFailures(Path file, Configuration conf, boolean ignoresCorruptFiles) {
    /** Throws, and returns only so that the caller can write {@code throw}. */
    RuntimeException raise(ByteaException error) {
        if (error.getCause() instanceof FileNotFoundException notFound) {
            // Hadoop reports a file that may not be read in the same way.
            throw isMissing()
                    ? ScalaInterop.unchecked(notFound)
                    : raise(new ByteaException(String.valueOf(error.getMessage()), error.sqlState()));
        }
        throw ignoresCorruptFiles && !CorruptFileErrors.isReportedBy(error)
                ? ScalaInterop.unchecked(new SparkException(error.getMessage(), error))
                : error;
    }

    private boolean isMissing() {
        try {
            return !file.getFileSystem(conf).exists(file);
        } catch (IOException unknown) {
            return false;
        }
    }
}
