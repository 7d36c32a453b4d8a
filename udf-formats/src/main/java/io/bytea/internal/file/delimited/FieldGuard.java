package io.bytea.internal.file.delimited;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.LoadOptions;

/** Keeps a field's text from being read as anything else. */
interface FieldGuard {
    /** Rewrites what has been written since the mark, if need be. */
    void protect(Output out, int mark, boolean forceQuote);

    static boolean holdsAny(Text text, boolean[] special) {
        byte[] array = text.array();
        for (int at = text.from(); at < text.to(); at++) {
            if (special[array[at] & 0xff]) {
                return true;
            }
        }
        return false;
    }

    static boolean[] table(byte[] bytes) {
        boolean[] special = new boolean[256];
        for (byte b : bytes) {
            special[b & 0xff] = true;
        }
        return special;
    }

    static boolean startsWithByteOrderMark(Text text) {
        return text.length() >= 3
                && text.array()[text.from()] == (byte) 0xef
                && text.toString().charAt(0) == '\ufeff';
    }

    static ByteaException looksLikeNull(Text text) {
        return LoadOptions.invalid("the value would be written as " + Excerpt.of(text)
                + ", and read as NULL; set the option null to a text that no value has");
    }
}
