package io.bytea.internal.file.batch;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one split of one type of file. */
public interface RowSource extends Closeable {
    /** Where a row is. The unit is {@code line} or {@code row}, from 1, or {@code offset}, from 0. */
    record Location(String unit, long number) {
        @Override
        public String toString() {
            return (unit.equals("offset") ? "byte offset" : unit) + " " + number;
        }
    }

    /** A bad row, and the bytes that the file holds for it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Reject(Location location, BadRow bad, byte[] bytes) {}

    /** For a split that has no rows. */
    static RowSource empty() {
        return new RowSource() {
            @Override
            public @Nullable Batch read(List<Reject> rejects) {
                return null;
            }

            @Override
            public Location location() {
                return new Location("offset", 0);
            }
        };
    }

    /** Returns the next good rows, or null at the end. Adds the bad ones that it passes to the list, even if it then fails. */
    @Nullable
    Batch read(List<Reject> rejects) throws IOException;

    /** Of the row that was read last, or is being read. */
    Location location();

    /** Takes what errors call the file, and adds where in it the source is. */
    default String place(String file, Location location) {
        return file + ", " + location;
    }

    /** How the error for a bad row ends, where the source knows a better way out than the usual one. */
    default @Nullable String advice(BadRow bad) {
        return null;
    }

    /** Whether an engine's own reader of this type would give just the same. */
    default boolean needsNoConversion() {
        return false;
    }

    /** Whether the query's filters on bytes are worth more here than all of its filters are in an engine's reader. */
    default boolean skipsMoreThanEngines(boolean othersAreFiltered) {
        return false;
    }

    /** The guesses so far that the user should check. */
    default List<String> warnings() {
        return List.of();
    }

    /** The file is not the source's to close. */
    @Override
    default void close() throws IOException {}

    /** Tells apart the sets of rejects that different selections of columns find. Null if no row can be bad. */
    default @Nullable String rejectsScope() {
        return "";
    }
}
