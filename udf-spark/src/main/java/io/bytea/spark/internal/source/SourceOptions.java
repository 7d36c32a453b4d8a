package io.bytea.spark.internal.source;

import io.bytea.spark.internal.ScalaInterop;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.jspecify.annotations.Nullable;

/** Spark hands a source its own options along with the user's. */
final class SourceOptions {
    private static final Pattern SPARKS = Pattern.compile(
            "paths?|basePath|pathGlobFilter|recursiveFileLookup|modified(Before|After)|timeZone|ignore(Missing|Corrupt)Files|returning_batch|serialization\\.format"
                    + "|max(Files|Bytes)PerTrigger|latestFirst|maxFileAge|fileNameOnly|cleanSource|sourceArchiveDir|maxCachedFiles|discardCachedInputRatio|ignoreInvalidPartitionPaths"
                    + "|maxRecordsPerFile|partitionOverwriteMode|checkpointLocation|queryName|retention|(fs|dfs)\\..*|__.*",
            Pattern.CASE_INSENSITIVE);

    private SourceOptions() {}

    static Map<String, String> withoutSparks(scala.collection.Map<String, String> all) {
        Map<String, String> options = ScalaInterop.toJavaMap(all);
        options.keySet().removeIf(SPARKS.asMatchPredicate());
        return options;
    }

    static ZoneId zone(SparkSession session, scala.collection.Map<String, String> all) {
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        options.putAll(ScalaInterop.toJavaMap(all));
        return DateTimeUtils.getZoneId(
                options.getOrDefault("timeZone", session.sessionState().conf().sessionLocalTimeZone()));
    }

    /** Null if the source has several. */
    static @Nullable String path(scala.collection.Map<String, String> all) {
        return all.contains("paths") ? null : (String) ScalaInterop.unwrap(all.get("path"));
    }
}
