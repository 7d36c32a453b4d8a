package io.bytea.internal.codec;

/** The inner loops of the hex codec. */
public interface HexKernel {
    /** Writes two lower-case digits for each byte of {@code source}, from index {@code at} of {@code target}. */
    void encode(byte[] source, byte[] target, int at);

    /**
     * Fills {@code target}, from index {@code at} to its end, from the pairs of digits at index {@code from}. Stops at
     * the first pair that is not two digits, and returns the index in {@code target} that it reached.
     */
    int decode(byte[] source, int from, byte[] target, int at);

    String name();

    /** Returns the vector kernel if this JVM and this processor can run it, else the scalar one. */
    static HexKernel fastest() {
        try {
            HexKernel vector = Class.forName(HexKernel.class.getPackageName() + ".VectorHexKernel")
                    .asSubclass(HexKernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
            // The incubating API changes between JDKs, and a call links only when it first runs.
            byte[] digits = new byte[128];
            vector.encode(new byte[64], digits, 0);
            return vector.decode(digits, 0, new byte[64], 0) == 64 ? vector : new ScalarHexKernel();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new ScalarHexKernel();
        }
    }
}
