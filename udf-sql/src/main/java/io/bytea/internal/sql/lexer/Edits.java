package io.bytea.internal.sql.lexer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Changes to a statement, kept by token. What no edit touches, blanks and comments too, is copied as it is. */
public final class Edits {
    private final Tokens tokens;
    private final Map<Integer, Deque<String>> before = new HashMap<>();
    private final Map<Integer, String> instead = new HashMap<>();
    private final Map<Integer, List<String>> after = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();
    private int count;

    public Edits(Tokens tokens) {
        this.tokens = tokens;
    }

    /** A later wrapping goes outside an earlier one. */
    public void wrap(int first, int last, String prefix, String suffix) {
        count++;
        before.computeIfAbsent(first, index -> new ArrayDeque<>(2)).addFirst(prefix);
        after.computeIfAbsent(last, index -> new ArrayList<>(2)).add(suffix);
    }

    public void replace(int first, int last, String text) {
        count++;
        for (int i = first; i <= last; i++) {
            instead.put(i, i == first ? text : "");
        }
    }

    /** Takes these tokens out, and returns their text with the edits that it has so far. */
    public String cut(int first, int last) {
        StringBuilder text = new StringBuilder();
        for (int i = first; i <= last; i++) {
            text.append(i > first && tokens.touches(i - 1) && !before.containsKey(i) ? "" : " ");
            Objects.requireNonNullElse(before.remove(i), List.<String>of()).forEach(text::append);
            text.append(instead.getOrDefault(i, tokens.text(i)));
            Objects.requireNonNullElse(after.remove(i), List.<String>of()).forEach(text::append);
        }
        replace(first, last, "");
        return text.toString();
    }

    /** Grows with each edit. */
    public int count() {
        return count;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public Set<Integer> replaced() {
        return instead.keySet();
    }

    public Translation apply(Map<String, UntypedLiteral> literals, boolean hasTypedSyntax, boolean callsByteFunctions) {
        String sql = tokens.sql();
        NavigableMap<Integer, Integer> sources = new TreeMap<>();
        TreeSet<Integer> edited = new TreeSet<>(instead.keySet());
        edited.addAll(before.keySet());
        edited.addAll(after.keySet());
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int index : edited) {
            int start = tokens.start(index);
            copy(sql, copied, start, out, sources);
            String written =
                    String.join("", before.getOrDefault(index, new ArrayDeque<>(0))) + instead.getOrDefault(index, "");
            // In SELECT'a'::BYTEA, the new text must not join the word before it.
            if (!written.isEmpty()
                    && Character.isLetter(written.charAt(0))
                    && !out.isEmpty()
                    && Character.isUnicodeIdentifierPart(out.charAt(out.length() - 1))) {
                out.append(' ');
            }
            sources.put(out.length(), ~start);
            out.append(written);
            if (!instead.containsKey(index)) {
                copy(sql, start, tokens.end(index), out, sources);
            }
            copied = tokens.end(index);
            if (after.containsKey(index)) {
                sources.put(out.length(), ~(copied - 1));
                after.get(index).forEach(out::append);
            }
        }
        copy(sql, copied, sql.length(), out, sources);
        String translated = edited.isEmpty() ? sql : out.toString();
        return new Translation(
                sql, translated, sources, literals, hasTypedSyntax, callsByteFunctions, tokens.strictCheck(), warnings);
    }

    private static void copy(String sql, int from, int to, StringBuilder out, NavigableMap<Integer, Integer> sources) {
        sources.put(out.length(), from);
        out.append(sql, from, to);
    }
}
