package io.bytea.internal.file.parquet;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.type.SqlType;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.jspecify.annotations.Nullable;

/** A row group's field that is neither nested nor repeated, read page by page straight into builders. */
final class FlatColumn {
    private static final int ROWS_A_SKIP = 1024;

    private final ColumnDescriptor descriptor;
    private final SqlType type;
    private final PageReader pages;
    private final ColumnBuilder dictionary;
    /** A dictionary can make a small page stand for many bytes. */
    private final int mostEntriesABatch;

    private long nextRow;
    private int leftInPage;
    private Integers levels = () -> 0;
    private @Nullable Integers entries;
    private @Nullable FlatValues values;

    private interface Integers {
        int next() throws IOException;
    }

    FlatColumn(ColumnDescriptor descriptor, PageReader pages) throws IOException {
        this.descriptor = descriptor;
        this.pages = pages;
        type = ParquetTypes.of(descriptor.getPrimitiveType()).type();
        DictionaryPage page = pages.readDictionaryPage();
        int dictionarySize = page == null ? 0 : page.getDictionarySize();
        dictionary = page == null ? ColumnBuilder.of(type, 0) : dictionary(descriptor, page);
        int longest = 0;
        for (int i = 0; i < dictionarySize && dictionary instanceof BytesBuilder bytes; i++) {
            longest = Math.max(longest, bytes.get(i).length());
        }
        mostEntriesABatch = 1 + Batch.MOST_BYTES / (1 + longest);
    }

    static ColumnBuilder dictionary(ColumnDescriptor descriptor, DictionaryPage page) throws IOException {
        int size = page.getDictionarySize();
        if (size < 0 || size / Byte.SIZE > page.getBytes().size()) {
            throw new IOException("a dictionary claims more values than its page can hold");
        }
        ColumnBuilder entries =
                ColumnBuilder.of(ParquetTypes.of(descriptor.getPrimitiveType()).type(), size);
        new FlatValues(descriptor, Encoding.PLAIN, ParquetCodecs.inOnePiece(page.getBytes()), size).read(entries, size);
        return entries;
    }

    /** Goes on to a row of the group. The pages that hold no wanted row may be missing. */
    void skipTo(long row) throws IOException {
        while (nextRow != row || leftInPage == 0) {
            int available = Math.min(available(), ROWS_A_SKIP);
            if (nextRow > row) {
                throw new IOException("a column lacks a page that the page index lists");
            } else if (row - nextRow >= leftInPage) {
                nextRow += leftInPage;
                leftInPage = 0;
            } else {
                read((int) Math.min(available, row - nextRow));
            }
        }
    }

    /** How many rows the next {@link #read} can give: at least one. */
    int available() throws IOException {
        while (leftInPage == 0) {
            DataPage page = pages.readPage();
            if (page == null || page.getValueCount() < 0) {
                throw new IOException("a column has fewer values than its row group has rows");
            }
            leftInPage = page.getValueCount();
            nextRow = page.getFirstRowIndex().orElse(nextRow);
            if (page instanceof DataPageV1 first) {
                enter(first);
            } else {
                enter((DataPageV2) page);
            }
        }
        return entries == null ? leftInPage : Math.min(leftInPage, mostEntriesABatch);
    }

    private void enter(DataPageV1 page) throws IOException {
        ByteBufferInputStream bytes = ByteBufferInputStream.wrap(ParquetCodecs.inOnePiece(page.getBytes()));
        if (isOptional()) {
            ValuesReader reader = page.getDlEncoding().getValuesReader(descriptor, ValuesType.DEFINITION_LEVEL);
            reader.initFromPage(leftInPage, bytes);
            levels = reader::readInteger;
        }
        startValues(page.getValueEncoding(), bytes.slice(bytes.available()));
    }

    private void enter(DataPageV2 page) throws IOException {
        levels = new RunLengthBitPackingHybridDecoder(
                1, page.getDefinitionLevels().toInputStream())::readInt;
        startValues(page.getDataEncoding(), ParquetCodecs.inOnePiece(page.getData()));
    }

    private void startValues(Encoding encoding, ByteBuffer bytes) throws IOException {
        if (encoding.usesDictionary()) {
            // A page of NULLs alone may have no bytes at all.
            int bitWidth = bytes.hasRemaining() ? bytes.get() : 0;
            entries = new RunLengthBitPackingHybridDecoder(bitWidth, ByteBufferInputStream.wrap(bytes))::readInt;
        } else {
            entries = null;
            values = new FlatValues(descriptor, encoding, bytes, leftInPage);
        }
    }

    private boolean isOptional() {
        return descriptor.getMaxDefinitionLevel() > 0;
    }

    ColumnBuilder read(int count) throws IOException {
        ColumnBuilder column = ColumnBuilder.of(type, count);
        if (isOptional()) {
            for (int row = 0; row < count; row++) {
                if (levels.next() == 0) {
                    column.setNull(row);
                }
            }
        }
        if (entries == null) {
            requireNonNull(values).read(column, count);
        } else {
            for (int row = 0; row < count; row++) {
                if (!column.isNull(row)) {
                    column.copy(row, dictionary, entries.next());
                }
            }
        }
        nextRow += count;
        leftInPage -= count;
        return column;
    }
}
