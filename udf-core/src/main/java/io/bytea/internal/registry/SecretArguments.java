package io.bytea.internal.registry;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps keys and passwords out of the text of plans and errors. */
public final class SecretArguments {
    public static final String MASK = "***";

    private static final Pattern CALL = Pattern.compile("(\\w+)\\(");
    private static final Pattern AFTER_LITERAL =
            Pattern.compile(", |\\)+(?:[\\] ,\\n]|:[A-Z]|\\z)|:(?:VAR)?(?:CHAR|BINARY)| \\|\\| ");

    private SecretArguments() {}

    /** Whether a call of this name may have a key or a password among its arguments. */
    public static boolean occurIn(String function) {
        return function.equals("hmac")
                || FunctionRegistry.function(function)
                        .filter(ours -> ours.signature().hasSecrets())
                        .isPresent();
    }

    public static String hideIn(String plan) {
        StringBuilder shown = new StringBuilder();
        int copied = 0;
        for (Matcher call = CALL.matcher(plan); call.find(copied); ) {
            shown.append(plan, copied, call.end());
            copied = call.end();
            Signature signature = FunctionRegistry.function(call.group(1))
                    .map(NamedFunction::signature)
                    .filter(Signature::hasSecrets)
                    .orElse(null);
            for (int index = 0; signature != null && copied < plan.length(); index++) {
                int end = endOfArgument(plan, copied);
                shown.append(
                        signature.parameter(index).secret()
                                ? (index == 0 ? "" : " ") + MASK
                                : hideIn(plan.substring(copied, end)));
                copied = end;
                if (!plan.startsWith(",", end)) {
                    break;
                }
                shown.append(plan.charAt(copied++));
            }
        }
        return shown.append(plan, copied, plan.length()).toString();
    }

    private static int endOfArgument(String plan, int start) {
        int depth = 0;
        boolean quoted = false;
        for (int at = start; at < plan.length(); at++) {
            char next = plan.charAt(at);
            if (next == '\'') {
                quoted = !quoted || !endsLiteral(plan, at);
            }
            if (!quoted && depth == 0 && (next == ',' || next == ')')) {
                return at;
            }
            depth += quoted ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
        }
        return plan.length();
    }

    /** A quote inside a literal is doubled in some parts of a plan, and not in others. */
    private static boolean endsLiteral(String plan, int quote) {
        return AFTER_LITERAL.matcher(plan).region(quote + 1, plan.length()).lookingAt();
    }
}
