package io.bytea.internal.function;

import io.bytea.internal.codec.Text;
import io.bytea.internal.type.SqlType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells which rows can no longer be the least or the greatest of their group, since an earlier row beats them. A slot of
 * at most one cache line holds a group's keys and the {@link KeyPrefix} of its best values. A group that does not fit in one, or
 * is pushed out, only has fewer rows dropped.
 */
public final class RunningExtremes {
    private static final int MOST_WORDS = 8;
    private static final int PROBES = 4;
    private static final int SLOTS =
            Integer.highestOneBit((int) Math.min(1 << 18, Runtime.getRuntime().maxMemory() >> 12));

    /** A small input is not worth the table. */
    private static final int UNTESTED_ROWS = 1 << 10;
    /** Of so many rows that were not the first in an empty slot, a quarter must be dropped for the tests to go on. */
    private static final int TRIAL = 1 << 16;

    private static final int NULL_KEY = 0xff;

    private final String directions;
    private final @Nullable KeyPrefix[] prefixes;
    /** The keys' lengths, a byte each, and then their bytes. */
    private long[] group = new long[0];

    private int wordsASlot;
    private long[] slots = new long[0];
    private int untested;
    private int tried;
    private int dropped;
    private boolean gaveUp;

    /** Takes {@code <} for each value whose least is wanted, and {@code >} for each whose greatest is. */
    public RunningExtremes(String directions) {
        this.directions = directions;
        prefixes = new KeyPrefix[directions.length()];
        gaveUp = prefixes.length > MOST_WORDS - 2;
    }

    /** Whether both engines hold a value of this type as an integer, text or bytes. */
    public static boolean takes(SqlType type) {
        return type.isInteger() || type.isText() || type.isBinary() || type.is(SqlType.Kind.DATE);
    }

    public boolean isWorthAsking() {
        return !gaveUp;
    }

    /** From the index on, the row has the values and then the keys of its group. A group's first row always counts. */
    public boolean mayCount(@Nullable Object[] row, int from) {
        if (untested < UNTESTED_ROWS) {
            untested++;
            return true;
        }
        if (slots.length == 0) {
            boolean areIntegers =
                    Arrays.stream(row, from + prefixes.length, row.length).allMatch(Number.class::isInstance);
            wordsASlot = areIntegers ? Math.min(MOST_WORDS, 1 + row.length - from) : MOST_WORDS;
            group = new long[wordsASlot - prefixes.length];
            slots = new long[SLOTS * wordsASlot];
        }
        if (!readGroup(row, from + prefixes.length)) {
            return record(true);
        }
        int slot = slotOfGroup();
        if (holdsGroup(slot)) {
            return record(improve(slot, row, from));
        }
        boolean wasEmpty = slots[slot] == 0;
        System.arraycopy(group, 0, slots, slot, group.length);
        Arrays.fill(slots, slot + group.length, slot + wordsASlot, -1);
        improve(slot, row, from);
        return wasEmpty || record(true);
    }

    private boolean record(boolean counts) {
        dropped += counts ? 0 : 1;
        if (++tried == TRIAL) {
            gaveUp = dropped < TRIAL / 4;
            tried = 0;
            dropped = 0;
        }
        return counts;
    }

    /** The best value has the least prefix. One that ties may still be better. */
    private boolean improve(int slot, @Nullable Object[] row, int from) {
        boolean counts = false;
        for (int i = 0; i < prefixes.length; i++) {
            if (row[from + i] instanceof byte[] value) {
                KeyPrefix prefix = prefixes[i];
                if (prefix == null) {
                    prefix = new KeyPrefix(value, directions.charAt(i) == '>');
                    prefixes[i] = prefix;
                }
                long rank = prefix.of(value);
                if (Long.compareUnsigned(rank, slots[slot + group.length + i]) <= 0) {
                    slots[slot + group.length + i] = rank;
                    counts = true;
                }
            }
        }
        return counts;
    }

    /** Returns false if the keys do not fit, or are not integers, text or bytes. */
    private boolean readGroup(@Nullable Object[] row, int from) {
        group[0] = 1;
        int word = 1;
        for (int i = from; i < row.length; i++) {
            Object key = row[i] instanceof byte[] bytes ? Text.of(bytes) : row[i];
            int length = key instanceof Text text ? text.length() : Long.BYTES;
            if (i - from == Long.BYTES - 1 || length > (group.length - word) * Long.BYTES) {
                return false;
            }
            if (key instanceof Text text) {
                for (int at = 0; at < length; at += Long.BYTES) {
                    group[word++] = KeyPrefix.wordAt(text.array(), text.from() + at, text.to());
                }
            } else if (key instanceof Long || key instanceof Integer || key instanceof Short || key instanceof Byte) {
                group[word++] = ((Number) key).longValue();
            } else if (key != null) {
                return false;
            }
            group[0] = group[0] << Byte.SIZE | (key == null ? NULL_KEY : length);
        }
        while (word < group.length) {
            group[word++] = 0;
        }
        return true;
    }

    /** Returns the group's slot, or else an empty one, or else one to take over. */
    private int slotOfGroup() {
        long hash = 0;
        for (long word : group) {
            hash = (Long.rotateLeft(hash, 29) ^ word) * 0x9e3779b97f4a7c15L;
        }
        int slot = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            slot = (((int) (hash >>> 32) + probe) & (SLOTS - 1)) * wordsASlot;
            if (slots[slot] == 0 || holdsGroup(slot)) {
                break;
            }
        }
        return slot;
    }

    private boolean holdsGroup(int slot) {
        long difference = 0;
        for (int word = 0; word < group.length; word++) {
            difference |= slots[slot + word] ^ group[word];
        }
        return difference == 0;
    }
}
