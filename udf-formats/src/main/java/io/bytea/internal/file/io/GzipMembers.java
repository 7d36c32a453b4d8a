package io.bytea.internal.file.io;

import io.bytea.internal.compression.BlockInput;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The members of a gzip file, and the zeros that a tape or a block device may leave after them. The JDK's stream would take a cut in a later header for the end. */
final class GzipMembers extends BlockInput {
    private final BufferedInputStream file;
    private InputStream member;

    GzipMembers(BufferedInputStream file) throws IOException {
        this.file = file;
        member = nextMember();
    }

    private InputStream nextMember() throws IOException {
        InputStream unclosable = new FilterInputStream(file) {
            @Override
            public void close() {}
        };
        return GzipCompressorInputStream.builder().setInputStream(unclosable).get();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = member.read(buffer, offset, length);
        while (count < 0 && hasAnotherMember()) {
            member.close();
            member = nextMember();
            count = member.read(buffer, offset, length);
        }
        return count;
    }

    private boolean hasAnotherMember() throws IOException {
        int next;
        do {
            file.mark(1);
            next = file.read();
        } while (next == 0);
        file.reset();
        return next > 0;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            member.close();
        }
    }
}
