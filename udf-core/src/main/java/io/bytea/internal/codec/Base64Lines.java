package io.bytea.internal.codec;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The fast way for long base64 in lines of one length: join them, and let the JDK's vector code decode. */
final class Base64Lines {
    /** Without that vector code bytea's own decoder is faster. Earlier updates of JDK 17 have errors in it. */
    static final boolean PAYS = Runtime.version().compareTo(Runtime.Version.parse("17.0.11")) >= 0 && hasVectorCode();

    private static final int SHORTEST = 128;
    private static final int REST_AFTER_AN_ERROR = 256;

    private final Base64.Decoder jdk;
    private final boolean needsPadding;
    /**
     * The JDK throws on bad text, which costs as much as decoding many values. So after an error the next few are left to
     * the other decoder. Threads share this without a lock, since it changes only the speed.
     */
    private int resting;

    Base64Lines(Base64.Decoder jdk, boolean needsPadding) {
        this.jdk = jdk;
        this.needsPadding = needsPadding;
    }

    private static boolean hasVectorCode() {
        try {
            return "aarch64".equals(System.getProperty("os.arch"))
                    || Integer.parseInt(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                                    .getVMOption("UseAVX")
                                    .getValue())
                            >= 3;
        } catch (RuntimeException | LinkageError anotherProcessorOrJvm) {
            return false;
        }
    }

    /** Returns null for any other text, good or bad. */
    byte @Nullable [] decode(Text text) {
        if (text.length() < SHORTEST || text.length() > Results.MAX_SIZE) {
            return null;
        }
        if (resting > 0) {
            resting--;
            return null;
        }
        Text trimmed = text.trim();
        byte[] array = trimmed.array();
        int firstFeed =
                Words.indexOf(array, trimmed.from(), Math.min(trimmed.to(), trimmed.from() + SHORTEST), (byte) '\n');
        boolean wrapped = firstFeed < trimmed.to() && array[firstFeed] == '\n';
        int stride = wrapped ? firstFeed - trimmed.from() + 1 : Integer.MAX_VALUE;
        int ending = wrapped && array[firstFeed - 1] == '\r' ? 2 : 1;
        int lines = trimmed.length() / stride;
        byte[] joined = new byte[trimmed.length() - lines * ending];
        int in = trimmed.from();
        int out = 0;
        for (int line = 0; line < lines; line++, in += stride, out += stride - ending) {
            if (!Text.isBlank(array[in + stride - 1]) || !Text.isBlank(array[in + stride - ending])) {
                return null;
            }
            System.arraycopy(array, in, joined, out, stride - ending);
        }
        System.arraycopy(array, in, joined, out, joined.length - out);
        try {
            return !needsPadding || joined.length % 4 == 0 ? jdk.decode(joined) : null;
        } catch (IllegalArgumentException bad) {
            resting = REST_AFTER_AN_ERROR;
            return null;
        }
    }
}
