package io.bytea.internal.file.batch;

/**
 * A bad row, ready to be reported.
 *
 * @param bytes what the file holds for it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reject(RowSource.Location location, BadRow bad, byte[] bytes) {}
