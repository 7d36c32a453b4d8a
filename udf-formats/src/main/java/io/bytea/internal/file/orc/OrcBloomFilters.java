package io.bytea.internal.file.orc;

import io.bytea.internal.file.columnar.BloomBits;
import io.bytea.internal.file.columnar.FieldFilter;
import java.io.IOException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.orc.OrcProto;
import org.apache.orc.Reader;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.OrcIndex;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.util.BloomFilter;
import org.apache.orc.util.BloomFilterIO;
import org.jspecify.annotations.Nullable;

/** Picks the row groups that may hold the keys of a look-up. The library's search arguments have no binary type. */
record OrcBloomFilters(Reader reader, List<FieldFilter> lookUps) {
    static OrcBloomFilters of(Reader reader, List<FieldFilter> filters) {
        return new OrcBloomFilters(
                reader,
                filters.stream()
                        .filter(filter -> filter.testsStoredBytes()
                                && filter.values().isLookUp()
                                && typeOf(reader, filter).getCategory() == TypeDescription.Category.BINARY)
                        .toList());
    }

    private static TypeDescription typeOf(Reader reader, FieldFilter filter) {
        return reader.getSchema().getChildren().get(filter.field());
    }

    boolean concern(int field) {
        return lookUps.stream().anyMatch(filter -> filter.field() == field);
    }

    /** Fills the index, by which the library then seeks. Returns null if the whole stripe must be read. */
    boolean @Nullable [] pick(StripePlanner stripe, long rows, OrcIndex index) throws IOException {
        int stride = reader.getRowIndexStride();
        if (lookUps.isEmpty() || stride <= 0) {
            return null;
        }
        boolean[] columns = new boolean[reader.getSchema().getMaximumId() + 1];
        lookUps.forEach(filter -> columns[typeOf(reader, filter).getId()] = true);
        Arrays.fill(index.getBloomFilterIndex(), null);
        stripe.readRowIndex(columns, index);
        boolean[] picked = new boolean[Math.toIntExact((rows + stride - 1) / stride)];
        Arrays.fill(picked, true);
        boolean skips = false;
        for (FieldFilter filter : lookUps) {
            int column = typeOf(reader, filter).getId();
            OrcProto.BloomFilterIndex blooms = index.getBloomFilterIndex()[column];
            if (blooms == null || !isRegular(blooms, picked.length)) {
                continue;
            }
            for (int group = 0; group < picked.length; group++) {
                BloomFilter bloom = BloomFilterIO.deserialize(
                        index.getBloomFilterKinds()[column],
                        stripe.getEncoding(column),
                        reader.getWriterVersion(),
                        TypeDescription.Category.BINARY,
                        blooms.getBloomFilter(group));
                if (bloom != null && excludes(bloom, filter)) {
                    picked[group] = false;
                    skips = true;
                }
            }
        }
        return skips ? picked : null;
    }

    /** A writer gives each row group a filter of the same shape. */
    private static boolean isRegular(OrcProto.BloomFilterIndex blooms, int groups) {
        return blooms.getBloomFilterCount() == groups
                && blooms.getBloomFilterList().stream()
                                .map(bloom -> List.of(
                                        bloom.getNumHashFunctions(),
                                        bloom.getBitsetCount(),
                                        bloom.getUtf8Bitset().size()))
                                .distinct()
                                .count()
                        == 1;
    }

    private static boolean excludes(BloomFilter bloom, FieldFilter filter) {
        return !BloomBits.areWiped(LongBuffer.wrap(bloom.getBitSet()))
                && filter.values().keys().noneMatch(bloom::test);
    }
}
