package io.bytea.internal.sql.statement;

import io.bytea.internal.sql.statement.Statement.Input;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the databases' patterns for files into regular expressions. */
final class Globs {
    private static final Pattern WILDCARD = Pattern.compile("[*?]|\\[[^]/]+]");

    private Globs() {}

    /** Vertica's path may have wildcards in any part, and each stays inside its folder's name. */
    static Input ofPath(String path) {
        Matcher first = WILDCARD.matcher(path);
        if (!first.find()) {
            return Input.of(path);
        }
        int below = path.lastIndexOf('/', first.start()) + 1;
        return new Input(
                below == 0 ? "." : path.substring(0, below), regex(path.substring(below), "[^/]") + "(?:/.*)?", path);
    }

    /** Firebolt's wildcards cross folders. */
    static Input below(String folder, @Nullable String pattern) {
        if (pattern == null) {
            return Input.of(folder);
        }
        return new Input(
                folder,
                regex(pattern.startsWith("/") ? pattern.substring(1) : pattern, "."),
                folder + (folder.endsWith("/") ? "" : "/") + pattern);
    }

    private static String regex(String glob, String anyCharacter) {
        StringBuilder regex = new StringBuilder();
        int copied = 0;
        for (Matcher wildcard = WILDCARD.matcher(glob); wildcard.find(); copied = wildcard.end()) {
            regex.append(Pattern.quote(glob.substring(copied, wildcard.start())));
            regex.append(
                    switch (wildcard.group()) {
                        case "*" -> anyCharacter + "*";
                        case "?" -> anyCharacter;
                        default -> set(glob.substring(wildcard.start() + 1, wildcard.end() - 1));
                    });
        }
        return regex.append(Pattern.quote(glob.substring(copied))).toString();
    }

    /** Takes what is between the brackets. */
    private static String set(String members) {
        boolean negated = members.length() > 1 && "!^".indexOf(members.charAt(0)) >= 0;
        int[] characters = members.codePoints().skip(negated ? 1 : 0).toArray();
        StringBuilder set = new StringBuilder(negated ? "[^/" : "[");
        for (int i = 0; i < characters.length; i++) {
            boolean isRange =
                    i + 2 < characters.length && characters[i + 1] == '-' && characters[i] <= characters[i + 2];
            set.append("\\x{%x}-\\x{%x}".formatted(characters[i], characters[isRange ? i + 2 : i]));
            i += isRange ? 2 : 0;
        }
        return set.append(']').toString();
    }
}
