package io.bytea.flink.internal.sort;

import io.bytea.internal.function.KeyPrefix;
import org.apache.flink.core.memory.MemorySegment;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.runtime.generated.GeneratedNormalizedKeyComputer;
import org.apache.flink.table.runtime.generated.NormalizedKeyComputer;
import org.jspecify.annotations.Nullable;

/** Gives the sorter a {@link KeyPrefix} for each row, where Flink's code would give the key's first seven bytes. */
public final class PrefixComputer extends GeneratedNormalizedKeyComputer {
    private static final long serialVersionUID = 1L;
    private final BinaryKey key;

    public PrefixComputer(BinaryKey key) {
        super(PrefixComputer.class.getName(), "");
        this.key = key;
    }

    @Override
    public NormalizedKeyComputer newInstance(ClassLoader loader) {
        return new OfOneSorter(key);
    }

    /** The sorter's first key stands for the typical one. */
    private static final class OfOneSorter implements NormalizedKeyComputer {
        private final BinaryKey key;
        private @Nullable KeyPrefix prefix;

        OfOneSorter(BinaryKey key) {
            this.key = key;
        }

        @Override
        public void putKey(RowData row, MemorySegment target, int offset) {
            if (row.isNullAt(key.column())) {
                target.putLong(offset, KeyPrefix.ofNull(key.nullsFirst()));
                return;
            }
            byte[] value = row.getBinary(key.column());
            if (prefix == null) {
                prefix = new KeyPrefix(value, key.descending());
            }
            target.putLong(offset, prefix.of(value));
        }

        @Override
        public int compareKey(MemorySegment left, int leftOffset, MemorySegment right, int rightOffset) {
            return Long.compareUnsigned(left.getLong(leftOffset), right.getLong(rightOffset));
        }

        @Override
        public void swapKey(MemorySegment left, int leftOffset, MemorySegment right, int rightOffset) {
            long kept = left.getLong(leftOffset);
            left.putLong(leftOffset, right.getLong(rightOffset));
            right.putLong(rightOffset, kept);
        }

        @Override
        public int getNumKeyBytes() {
            return Long.BYTES;
        }

        @Override
        public boolean isKeyFullyDetermines() {
            return false;
        }

        @Override
        public boolean invertKey() {
            return false;
        }
    }
}
