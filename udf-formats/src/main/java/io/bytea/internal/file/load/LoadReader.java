package io.bytea.internal.file.load;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.batch.RowSource.Reject;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads the good rows of one split, and fails on a bad one or sets it aside. */
public final class LoadReader implements Closeable {
    private static final String SET_REJECTS = "Set the option rejects to a folder to load the other rows";
    private static final String OVER_TOTAL = "That is more bad rows than max-total-rejects allows";

    private static final LongAdder ROWS_READ = new LongAdder();

    private final LoadPlan plan;
    private final @Nullable FileType type;
    private final SourceFile file;
    private final String label;
    private final @Nullable OpenFile opened;
    private final RowSource source;
    private final Storage storage;
    private final @Nullable Rejects rejects;
    private long rejected;
    private @Nullable Reject lastReject;
    private boolean closed;

    LoadReader(
            LoadPlan plan,
            @Nullable FileType type,
            Split split,
            @Nullable OpenFile opened,
            RowSource source,
            Storage storage) {
        this.plan = plan;
        this.type = type;
        this.opened = opened;
        this.source = source;
        this.storage = storage;
        file = split.file();
        label = plan.options().label(file.path());
        String scope = source.rejectsScope();
        String folder = plan.options().rejects();
        rejects = folder == null || scope == null || opened == null ? null : new Rejects(storage, folder, split, scope);
    }

    /** For a file that is not even opened. */
    static LoadReader passingOver(LoadPlan plan, Split split, Storage storage) {
        return new LoadReader(plan, null, split, null, RowSource.empty(), storage);
    }

    /** All the good rows that the readers have read in this JVM, for showing progress. */
    public static long totalRowsRead() {
        return ROWS_READ.sum();
    }

    /** Null for a file that is passed over. */
    public @Nullable FileType type() {
        return type;
    }

    /** Whether an engine's own Parquet or ORC reader would give just what this one gives. */
    public boolean needsNoConversion() {
        return source.needsNoConversion();
    }

    /** See {@link RowSource#skipsMoreThanEngines}. */
    public boolean skipsMoreThanEngines(boolean othersAreFiltered) {
        return source.skipsMoreThanEngines(othersAreFiltered);
    }

    /** Returns the next rows, perhaps none, or null once the split has ended. */
    public @Nullable Batch read() {
        try {
            return readAndSetAside();
        } catch (IOException failure) {
            // With no cause, or Spark could take it for a missing or damaged input.
            throw SqlState.IO_ERROR.error(
                    file.path() + ": its bad rows cannot be written to the folder that the option rejects names ("
                            + failure.getMessage() + ")");
        }
    }

    private @Nullable Batch readAndSetAside() throws IOException {
        List<Reject> found = new ArrayList<>();
        Batch batch;
        try {
            batch = source.read(found);
        } catch (IOException | RuntimeException failure) {
            requireUnchanged();
            // The error that comes first in the file is the one to report.
            setAside(found);
            throw CorruptFileErrors.at(source.place(label, source.location()), failure);
        }
        if (batch == null || (rejects == null && !found.isEmpty())) {
            requireUnchanged();
        }
        setAside(found);
        if (batch != null) {
            ROWS_READ.add(batch.size());
        } else if (rejects != null) {
            publish(rejects);
        }
        return batch;
    }

    /** A file that is cut or rewritten while it is read may seem whole, or seem to have bad rows. */
    public void requireUnchanged() {
        try {
            if (opened != null) {
                file.requireUnchanged(storage);
            }
        } catch (IOException | ByteaException failure) {
            throw CorruptFileErrors.at(label, failure);
        }
    }

    /** Of the tasks that have bad rows, the last to publish sees them all. So a job with too many fails before it commits. */
    private void publish(Rejects own) throws IOException {
        own.publish();
        long limit = plan.options().maxTotalRejects();
        if (lastReject != null && limit < Long.MAX_VALUE && own.countInFolder() > limit) {
            throw rowError(lastReject, advice(OVER_TOTAL));
        }
    }

    private void setAside(List<Reject> found) throws IOException {
        for (Reject reject : found) {
            if (rejects == null) {
                throw rowError(reject, Objects.requireNonNullElse(source.advice(reject.bad()), advice(SET_REJECTS)));
            }
            if (plan.options().rejectsOnlyValues() && !reject.bad().isBadValue()) {
                throw rowError(reject, "Only a row with a bad value is set aside; fix this one in the file");
            }
            if (++rejected > plan.options().maxRejects()) {
                throw rowError(
                        reject,
                        advice("That is more bad rows than max-rejects ("
                                + plan.options().maxRejects() + ") allows"));
            }
            rejects.write(reject);
            lastReject = reject;
            if (rejected > plan.options().maxTotalRejects()) {
                publish(rejects);
            }
        }
    }

    private String advice(String usual) {
        return Objects.requireNonNullElse(plan.options().advice(), usual);
    }

    private ByteaException rowError(Reject reject, String wayOut) {
        BadRow bad = reject.bad();
        String column = bad.column();
        String place =
                source.place(label, reject.location()) + (column == null ? "" : ", column " + Excerpt.of(column));
        return SqlState.withMessage(bad.error(), place + ": " + bad.getMessage() + ". " + wayOut);
    }

    /** They are logged when the reader is closed. */
    public List<String> warnings() {
        return source.warnings().stream()
                .map(warning -> file.path() + ": " + warning)
                .toList();
    }

    /** Returns the error for a failure of an engine's reader that stands in for this one. */
    public ByteaException errorFor(Exception failure) {
        requireUnchanged();
        return CorruptFileErrors.at(label, failure);
    }

    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        warnings().forEach(warning -> LoggerFactory.getLogger(LoadReader.class).warn(warning));
        try (opened;
                source) {
            if (rejects != null) {
                rejects.discardUnpublished();
            }
        }
    }
}
