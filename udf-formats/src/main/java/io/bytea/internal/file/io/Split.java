package io.bytea.internal.file.io;

/** The part of a file that one task reads: the rows that start in it. If the file cannot be split, the first part gets all. */
public record Split(SourceFile file, long start, long end) {
    public static Split whole(SourceFile file) {
        return new Split(file, 0, file.length());
    }

    public boolean contains(long position) {
        return position >= start && (position < end || isLast());
    }

    public boolean isLast() {
        return end >= file.length();
    }
}
