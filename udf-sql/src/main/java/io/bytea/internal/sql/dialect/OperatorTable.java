package io.bytea.internal.sql.dialect;

import java.util.HashMap;
import java.util.Map;

/**
 * How tightly each operator binds in one kind of SQL. Each string is a level, from the loosest. A level groups from the
 * left, and a prefix operator is written before an {@code x}. NOT, AND and OR are left out, because they are the
 * loosest everywhere.
 */
public enum OperatorTable {
    /** Firebolt's and Vertica's too. It lacks {@code ^}, which keeps Spark's meaning and so Spark's grouping. */
    POSTGRES(
            "is distinct",
            "= <> != < <= > >= == <=> !< !>",
            "like between in",
            "|| & | # << >> ~x " + OperatorTable.ONLY_IN_POSTGRES,
            "+ -",
            "* / % div",
            "+x -x"),
    /** In strict mode, where {@code ^} is a power. */
    POSTGRES_WITH_POWER(
            "is distinct",
            "= <> != < <= > >= == <=> !< !>",
            "like between in",
            "|| & | # << >> ~x " + OperatorTable.ONLY_IN_POSTGRES,
            "+ -",
            "* / % div",
            "^",
            "+x -x"),
    SPARK(
            "is distinct like between in",
            "= <> != < <= > >= == <=> !< !>",
            "|",
            "^ #",
            "&",
            "<< >> >>>",
            "+ - ||",
            "* / % div",
            "+x -x ~x"),
    FLINK("is", "distinct = <> != < <= > >= == <=> !< !>", "like between in", "+ -", "* / % || div", "+x -x");

    /** The operators on arrays and patterns, which become calls. */
    public static final String ONLY_IN_POSTGRES = "@> <@ && ~~ !~~ ~ !~ ~* !~*";

    @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes to it.
    private final Map<String, Integer> levels = new HashMap<>();

    OperatorTable(String... loosestFirst) {
        for (int level = 0; level < loosestFirst.length; level++) {
            for (String operator : loosestFirst[level].split(" ", -1)) {
                levels.put(operator, level + 1);
            }
        }
    }

    /** A higher number binds more tightly. Returns 0 for an operator that this SQL lacks. */
    public int precedence(String operator) {
        return levels.getOrDefault(operator, 0);
    }

    public boolean isComparison(String operator) {
        return precedence(operator) == precedence("=");
    }
}
