package io.bytea.internal.sql.typing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which operands of a function have one type, so that a literal among them takes its type from the others. */
public enum CoercionGroup {
    ALL("= || array concat between equal_null coalesce nullif nvl ifnull greatest least contains startswith endswith"
            + " array_concat array_except array_intersect array_union arrays_overlap"),
    ALL_BUT_THE_FIRST("if nvl2"),
    FIRST_AND_THIRD("lag lead lpad rpad"),
    RESULTS(ExpressionTree.CASE),
    KEYS_AND_VALUES(ExpressionTree.MAP),
    /** The second operand, and the elements or the keys of the first. */
    MEMBER("[] array_append array_contains array_position array_prepend array_remove element_at try_element_at"
            + " map_contains_key");

    private static final Map<String, CoercionGroup> BY_NAME = new HashMap<>();

    static {
        Stream.of(values())
                .forEach(group -> Stream.of(group.names.split(" ")).forEach(name -> BY_NAME.put(name, group)));
    }

    /** As {@link ExpressionTree#name} gives them. */
    private final String names;

    CoercionGroup(String names) {
        this.names = names;
    }

    public static @Nullable CoercionGroup of(String name) {
        return BY_NAME.get(name);
    }

    /** Returns the positions of the operands in each group, for a call with this many operands. */
    List<List<Integer>> groups(int count) {
        List<IntPredicate> groups = switch (this) {
            case ALL -> List.of(i -> true);
            case ALL_BUT_THE_FIRST -> List.of(i -> i > 0);
            case FIRST_AND_THIRD -> List.of(i -> i == 0 || i == 2);
            case RESULTS -> List.of(i -> i % 2 == 1 || i == count - 1);
            case KEYS_AND_VALUES -> List.of(i -> i % 2 == 0, i -> i % 2 == 1);
            case MEMBER -> List.of(i -> i < 2);
        };
        return groups.stream()
                .map(group -> IntStream.range(0, count).filter(group).boxed().toList())
                .toList();
    }
}
