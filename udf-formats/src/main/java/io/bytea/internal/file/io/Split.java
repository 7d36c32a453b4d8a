package io.bytea.internal.file.io;

import java.io.IOException;

/** The part of a file that one task reads: the rows that start in it. If the file cannot be split, the first part gets all. */
public record Split(SourceFile file, long start, long end) {
    public static Split whole(SourceFile file) {
        return new Split(file, 0, file.length());
    }

    public boolean contains(long position) {
        return position >= start && (position < end || isLast());
    }

    /** Returns this split of the file as it is now, if the file has only been copied, or has grown and is read whole. */
    public Split refreshed(Storage storage) throws IOException {
        if (storage.find(file.path()) == null) {
            return this;
        }
        SourceFile now = storage.file(file.path());
        if (now.length() > file.length() && start == 0 && isLast()) {
            return whole(now);
        }
        return now.length() == file.length() ? new Split(now, start, end) : this;
    }

    public boolean isLast() {
        return end >= file.length();
    }
}
