package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded values that lean towards the bytes and numbers where things go wrong. */
public final class Inputs {
    private static final byte[] AWKWARD = "\0\1\t\n\r \"'%,.01Nx\\\\_|a\177\200\251\303\377".getBytes(ISO_8859_1);
    private static final int[] DAMAGE =
            "\\\\x/09:@AFG`afg37848 \t\n\r\f==+-_é😀".codePoints().toArray();
    private static final int[] EXTREMES = {
        Integer.MIN_VALUE, Integer.MIN_VALUE + 1, Integer.MAX_VALUE - 1, Integer.MAX_VALUE, 255, 256
    };

    public final Random random;

    public Inputs(long seed) {
        random = new Random(seed);
    }

    public byte[] bytes(int maxLength) {
        byte[] bytes = new byte[random.nextInt(maxLength + 1)];
        random.nextBytes(bytes);
        int style = random.nextInt(3);
        for (int i = 0; style > 0 && i < bytes.length; i++) {
            bytes[i] = style == 1 ? AWKWARD[random.nextInt(AWKWARD.length)] : (byte) ('a' + random.nextInt(2));
        }
        return bytes;
    }

    byte[] of(String alphabet, int maxLength) {
        return random.ints(random.nextInt(maxLength + 1), 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(joining())
                .getBytes(ISO_8859_1);
    }

    int number() {
        return random.nextInt(5) == 0 ? EXTREMES[random.nextInt(EXTREMES.length)] : random.nextInt(-3, 12);
    }

    /** Half the time, inserts, replaces or deletes a character or two. */
    String damaged(String text) {
        List<Integer> characters = new ArrayList<>(text.codePoints().boxed().toList());
        for (int edits = Math.max(0, random.nextInt(4) - 1); edits > 0; edits--) {
            int at = random.nextInt(4) == 0
                    ? Math.max(0, characters.size() - random.nextInt(3))
                    : random.nextInt(characters.size() + 1);
            int edit = random.nextInt(3);
            if (edit > 0 && at < characters.size()) {
                characters.remove(at);
            }
            if (edit < 2) {
                characters.add(at, DAMAGE[random.nextInt(DAMAGE.length)]);
            }
        }
        return characters.stream().map(Character::toString).collect(joining());
    }
}
