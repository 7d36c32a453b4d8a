package io.bytea.internal.file.plan;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Matches names: exactly first, then ignoring case. */
public final class Names {
    private Names() {}

    /** Returns the index of the name, or -1. Two equally good matches are an error. */
    public static int indexOf(List<String> names, String wanted) {
        Predicate<String> matches = names.contains(wanted) ? wanted::equals : wanted::equalsIgnoreCase;
        int[] found = IntStream.range(0, names.size())
                .filter(i -> matches.test(names.get(i)))
                .toArray();
        if (found.length > 1) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error(
                    "the name " + Excerpt.of(wanted) + " matches more than one column of " + list(names));
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** Returns where each declared column is among a header's or footer's names. */
    public static int[] locate(LoadPlan plan, List<String> names, String furtherAdvice) {
        return locate(plan.names(), names, plan.options().missingAsNull(), furtherAdvice);
    }

    public static int[] locate(List<String> wanted, List<String> names, boolean missingAsNull, String furtherAdvice) {
        int[] indexes = wanted.stream().mapToInt(name -> indexOf(names, name)).toArray();
        for (int i = 0; i < indexes.length; i++) {
            if (indexes[i] < 0 && !missingAsNull) {
                throw SqlState.BAD_COPY_FILE_FORMAT.error("there is no column "
                        + Excerpt.of(wanted.get(i)) + " among the file's names, " + list(names)
                        + ". Set the option missing-columns to null to read it as NULL" + furtherAdvice);
            }
        }
        return indexes;
    }

    public static String list(List<String> names) {
        return names.stream().limit(50).map(Excerpt::of).collect(joining(", ")) + (names.size() > 50 ? ", ..." : "");
    }

    static String nearest(Collection<String> names, String wrong) {
        return names.stream()
                .min(Comparator.comparingInt(name -> distance(name, wrong)))
                .orElse("");
    }

    private static int distance(String left, String right) {
        int[] row = IntStream.rangeClosed(0, right.length()).toArray();
        for (int i = 0; i < left.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < right.length(); j++) {
                int replaced = diagonal + (left.charAt(i) == right.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[right.length()];
    }

    /** Maps each name to an allowed one. Names that differ only in case are one name in many places, so the later ones get a number. */
    public static Map<String, String> distinct(List<String> names, UnaryOperator<String> allowed) {
        Map<String, String> stored = new HashMap<>();
        Set<String> taken = new HashSet<>();
        // A name that needs no change keeps its place.
        for (String name : names.stream()
                .sorted(Comparator.comparing(
                        name -> !name.equals(allowed.apply(name).toLowerCase(Locale.ROOT))))
                .toList()) {
            String candidate = allowed.apply(name);
            for (int number = 2; !taken.add(candidate.toLowerCase(Locale.ROOT)); number++) {
                candidate = allowed.apply(name) + "_" + number;
            }
            stored.put(name, candidate);
        }
        return stored;
    }
}
