package io.bytea.internal.file.parquet;

import io.bytea.internal.file.columnar.BloomBits;
import io.bytea.internal.file.columnar.FieldFilter;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.function.Ordering;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.EncodingStats;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.filter2.columnindex.RowRanges;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.internal.column.columnindex.ColumnIndex;
import org.apache.parquet.internal.column.columnindex.OffsetIndex;
import org.apache.parquet.io.api.Binary;

/** A filter, held against what a file records about one column in one row group. */
record ChunkFilter(FieldFilter filter, ColumnChunkMetaData chunk) {
    boolean boundsExclude() {
        return hasBounds() && filter.values().excludes(bounds().getMinBytes(), bounds().getMaxBytes());
    }

    private boolean hasBounds() {
        return filter.testsStoredBytes() && chunk.getStatistics() != null && bounds().hasNonNullValue();
    }

    private Statistics<?> bounds() {
        return chunk.getStatistics();
    }

    /** A bloom filter has no checksum, so it is believed only if it knows the chunk's least and greatest values. */
    boolean bloomFilterExcludes(ParquetFileReader reader) throws IOException {
        BloomFilter bloom = hasBounds() && filter.values().isLookUp() ? reader.readBloomFilter(chunk) : null;
        if (bloom == null || filter.values().keys().anyMatch(key -> mayHold(bloom, key))) {
            return false;
        }
        ByteArrayOutputStream bits = new ByteArrayOutputStream(bloom.getBitsetSize());
        bloom.writeTo(bits);
        return mayHold(bloom, bounds().getMinBytes())
                && mayHold(bloom, bounds().getMaxBytes())
                && !BloomBits.areWiped(ByteBuffer.wrap(bits.toByteArray()).asLongBuffer());
    }

    private static boolean mayHold(BloomFilter bloom, byte[] key) {
        return bloom.findHash(bloom.hash(Binary.fromConstantByteArray(key)));
    }

    /** The library's own filter would not verify the dictionary's checksum, and cannot test converted values. */
    boolean dictionaryExcludes(OpenFile file, ColumnDescriptor column, ParquetCodecs codecs) throws IOException {
        if (!isAllInDictionary()) {
            return false;
        }
        InputStream stream = new BufferedInputStream(file.from(chunk.getStartingPos()), 256);
        PageHeader header = Util.readPageHeader(stream);
        if (!header.isSetDictionary_page_header() || header.getCompressed_page_size() > chunk.getTotalSize()) {
            return false;
        }
        byte[] stored = stream.readNBytes(header.getCompressed_page_size());
        CRC32 checksum = new CRC32();
        checksum.update(stored);
        if (header.isSetCrc() && header.getCrc() != (int) checksum.getValue()) {
            throw new IOException("a dictionary does not match its checksum");
        }
        BytesInput page = codecs.getDecompressor(chunk.getCodec())
                .decompress(BytesInput.from(stored), header.getUncompressed_page_size());
        int size = header.getDictionary_page_header().getNum_values();
        return filter.candidates(FlatColumn.dictionary(column, new DictionaryPage(page, size, Encoding.PLAIN)), size)
                .isEmpty();
    }

    @SuppressWarnings("deprecation") // Files still list BIT_PACKED for their levels.
    private boolean isAllInDictionary() {
        EncodingStats pages = chunk.getEncodingStats();
        return chunk.getEncodings().stream().anyMatch(Encoding::usesDictionary)
                && (pages != null
                        ? !pages.hasNonDictionaryEncodedPages()
                        : chunk.getEncodings().stream()
                                .allMatch(used ->
                                        used.usesDictionary() || used == Encoding.RLE || used == Encoding.BIT_PACKED));
    }

    /** Returns the rows of the pages whose bounds let a row pass. An index that disagrees with the footer is ignored. */
    RowRanges pages(ParquetFileReader reader, OffsetIndex offsets, long rows) throws IOException {
        ColumnIndex index = hasBounds() ? reader.readColumnIndex(chunk) : null;
        if (index == null || index.getNullPages().size() != offsets.getPageCount()) {
            return RowRanges.createSingle(rows);
        }
        List<Boolean> onlyNulls = index.getNullPages();
        List<ByteBuffer> mins = index.getMinValues();
        List<ByteBuffer> maxes = index.getMaxValues();
        RowRanges.Builder kept = RowRanges.builder();
        boolean reachesMin = false;
        boolean reachesMax = false;
        long nullRows = 0;
        for (int page = 0; page < offsets.getPageCount(); page++) {
            long first = offsets.getFirstRowIndex(page);
            long last = offsets.getLastRowIndex(page, rows);
            if (onlyNulls.get(page)) {
                nullRows += last - first + 1;
                continue;
            }
            byte[] min = Binary.fromConstantByteBuffer(mins.get(page)).getBytes();
            byte[] max = Binary.fromConstantByteBuffer(maxes.get(page)).getBytes();
            reachesMin |= Ordering.compare(min, bounds().getMinBytes()) <= 0;
            reachesMax |= Ordering.compare(max, bounds().getMaxBytes()) >= 0;
            if (Ordering.compare(min, max) > 0 || !filter.values().excludes(min, max)) {
                kept.addSelectedRange(first, last);
            }
        }
        boolean agrees = reachesMin && reachesMax && nullRows <= Math.max(0, bounds().getNumNulls());
        return agrees ? kept.build() : RowRanges.createSingle(rows);
    }
}
