package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** PostgreSQL's LIKE and regular expressions on text. */
public final class TextPatterns {
    private static final Pattern CLASS_NAME = Pattern.compile("\\[:(\\w+):]");
    private static final Pattern QUANTIFIER =
            Pattern.compile("([*+?]|\\{(25[0-5]|2[0-4]\\d|1?\\d?\\d)(,(25[0-5]|2[0-4]\\d|1?\\d?\\d)?)?})\\??");
    private static final Map<String, String> CLASSES = Map.of(
            "alpha",
            "\\p{IsAlphabetic}",
            "alnum",
            "\\p{IsAlphabetic}0-9",
            "digit",
            "0-9",
            "xdigit",
            "0-9a-fA-F",
            "space",
            "\\p{IsWhite_Space}",
            "upper",
            "\\p{IsUppercase}",
            "lower",
            "\\p{IsLowercase}",
            "ascii",
            "\\x00-\\x7f",
            "word",
            "\\p{IsAlphabetic}0-9_",
            "print",
            "\\P{Cc}");
    private static final Map<Character, String> CLASS_ESCAPES = Map.of('d', "digit", 's', "space", 'w', "word");

    private TextPatterns() {}

    @SqlFunction(
            signature = "bytea_text_like(t, pattern, escape)",
            means =
                    "`LIKE` on text: `%` is any run, and `_` is one character. The escape is one byte, or empty for none.",
            example = {"é1", "_1%", "!"},
            gives = "true")
    public static boolean like(Text text, Text pattern, Text escape) {
        byte[] symbols = LikePattern.withBackslashes(pattern.copy(), escape.copy());
        int next = 0;
        int afterPercent = -1;
        int retry = 0;
        for (int at = text.from(); at < text.to(); ) {
            int symbol = next < symbols.length ? symbols[next] : -1;
            int literal = symbol == '\\' ? next + 1 : next;
            if (symbol == '\\' && literal == symbols.length) {
                throw SqlState.INVALID_ESCAPE_SEQUENCE.error(
                        "LIKE pattern must not end with escape character; double it to match one");
            }
            if (symbol == '%') {
                afterPercent = ++next;
                retry = at;
            } else if (symbol == '_') {
                at = Strings.skip(text, at, 1);
                next++;
            } else if (literal < symbols.length && symbols[literal] == text.array()[at]) {
                at++;
                next = literal + 1;
            } else if (afterPercent < 0) {
                return false;
            } else {
                retry = Strings.skip(text, retry, 1);
                at = retry;
                next = afterPercent;
            }
        }
        while (next < symbols.length && symbols[next] == '%') {
            next++;
        }
        return next == symbols.length;
    }

    @SqlFunction(
            signature = "bytea_text_matches(t, regex)",
            means =
                    "`t ~ regex`. It takes classes, groups, alternatives, quantifiers, `^`, `$` and a leading `(?i)`, and refuses the rest of PostgreSQL's syntax.",
            example = {"a1", "^a[[:digit:]]$"},
            gives = "true")
    public static boolean matches(Text text, Pattern regex) {
        try {
            return regex.matcher(text.toString()).find();
        } catch (StackOverflowError tooLong) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    "the text is too long for a regular expression that repeats a group; repeat a class such as [ab], or raise the JVM's stack size (-Xss)");
        }
    }

    /** Writes the expression anew in Java's syntax, from only those parts that match the same texts in both. */
    public static Pattern compile(String regex) {
        boolean ignoresCase = regex.startsWith("(?i)");
        StringBuilder java = new StringBuilder();
        Matcher quantifier = QUANTIFIER.matcher(regex);
        boolean repeatable = false;
        for (int at = ignoresCase ? 4 : 0; at < regex.length(); ) {
            char symbol = regex.charAt(at);
            if (repeatable && quantifier.region(at, regex.length()).lookingAt()) {
                java.append(quantifier.group());
                at = quantifier.end();
                repeatable = false;
                continue;
            }
            repeatable = "(|^$".indexOf(symbol) < 0;
            if ("*+?{".indexOf(symbol) >= 0) {
                throw unsupported(regex, at);
            } else if (symbol == '[') {
                at = copyBrackets(regex, at + 1, java);
            } else if ("()|^$.".indexOf(symbol) >= 0) {
                java.append(symbol == '$' ? "\\z" : symbol == '(' ? "(?:" : String.valueOf(symbol));
                at += regex.startsWith("(?:", at) ? 3 : 1;
            } else {
                at = copyMember(regex, at, java);
            }
        }
        try {
            return Pattern.compile(
                    java.toString(),
                    Pattern.DOTALL | (ignoresCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0));
        } catch (PatternSyntaxException invalid) {
            throw SqlState.INVALID_REGULAR_EXPRESSION.error(
                    "invalid regular expression " + Excerpt.of(regex) + ": " + invalid.getDescription());
        }
    }

    /** Like the next method, it returns the index after what it has copied. */
    private static int copyBrackets(String regex, int from, StringBuilder java) {
        int first = regex.startsWith("^", from) ? from + 1 : from;
        java.append(first > from ? "[^" : "[");
        int at = first;
        int rangeStart = -1;
        while (at == first || !regex.startsWith("]", at)) {
            Matcher name = CLASS_NAME.matcher(regex).region(at, regex.length());
            if (name.lookingAt() && CLASSES.containsKey(name.group(1))) {
                java.append('[').append(CLASSES.get(name.group(1))).append(']');
                at = name.end();
            } else if (at == regex.length() || Stream.of("[:", "[.", "[=").anyMatch(regex.substring(at)::startsWith)) {
                throw unsupported(regex, at);
            } else if (regex.charAt(at) == '-'
                    && at > first
                    && at + 1 < regex.length()
                    && regex.charAt(at + 1) != ']') {
                // A range is between two characters, neither of which ends another.
                int dash = at;
                at = copyMember(regex, dash + 1, java.append('-'));
                if (dash != rangeStart || regex.charAt(dash + 1) == '[' || endsInClass(java)) {
                    throw unsupported(regex, dash);
                }
            } else {
                at = copyMember(regex, at, java);
                rangeStart = endsInClass(java) ? -1 : at;
            }
        }
        java.append(']');
        return at + 1;
    }

    private static boolean endsInClass(StringBuilder java) {
        return java.charAt(java.length() - 1) == ']';
    }

    /** Copies one character, or an escape that stands for a class. */
    private static int copyMember(String regex, int from, StringBuilder java) {
        boolean escaped = regex.charAt(from) == '\\';
        if (escaped && from + 1 == regex.length()) {
            throw unsupported(regex, from);
        }
        int at = escaped ? from + 1 : from;
        int character = regex.codePointAt(at);
        String name = CLASS_ESCAPES.get(Character.toLowerCase(regex.charAt(at)));
        if (!escaped || !Character.isLetterOrDigit(character)) {
            java.append("\\x{").append(Integer.toHexString(character)).append('}');
        } else if (name != null) {
            java.append(Character.isUpperCase(character) ? "[^" : "[")
                    .append(CLASSES.get(name))
                    .append(']');
        } else if ("fnrt".indexOf(character) >= 0) {
            java.append('\\').appendCodePoint(character);
        } else {
            throw unsupported(regex, from);
        }
        return at + Character.charCount(character);
    }

    private static ByteaException unsupported(String regex, int at) {
        return SqlState.INVALID_REGULAR_EXPRESSION.error(
                "the regular expression " + Excerpt.of(regex) + " is invalid or not supported at offset " + at
                        + "; use only classes, groups, alternatives, quantifiers, ^ and $");
    }
}
