package io.bytea.internal.sql.typing;

import static io.bytea.internal.sql.dialect.EngineSql.Engine.FLINK;
import static io.bytea.internal.sql.dialect.EngineSql.Engine.SPARK;

import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator or a function of the databases means on bytes. Engines that a rule does not list reject the operation
 * on bytes, so bytea always rewrites it there.
 */
public final class Operation {
    private static final int ANY = Integer.MAX_VALUE;
    private static final Map<String, Operation> BY_NAME = new HashMap<>();

    static {
        rule("bytea_concat", ExpressionTree.CONCATENATION, "concat")
                .strings(ANY)
                .rightOn(SPARK)
                .ownMeaningOn(SPARK);
        rule("bytea_length", "length", "octet_length").rightOn(SPARK);
        rule("bytea_bit_length", "bit_length").rightOn(SPARK);
        rule("bytea_bit_count", "bit_count");
        rule("bytea_reverse", "reverse").ownMeaningOn(SPARK);
        rule("bytea_repeat", "repeat").others(1, 1).ownMeaningOn(SPARK);
        rule("bytea_replace", "replace").strings(3).ownMeaningOn(SPARK);
        rule("bytea_split", "split").strings(2).ownMeaningOn(SPARK);
        rule("bytea_substring", "substring", "substr").others(1, 2).ownMeaningOn(SPARK);
        rule("bytea_overlay", "overlay").strings(2).others(1, 2).ownMeaningOn(SPARK);
        rule("bytea_position", "instr").strings(2).ownMeaningOn(SPARK);
        rule("bytea_position", "position", "locate")
                .strings(2)
                .form(Form.SWAPPED)
                .ownMeaningOn(SPARK);
        rule("bytea_btrim", "btrim", "trim").strings(2).ownMeaningOn(SPARK);
        rule("bytea_ltrim", "ltrim").strings(2).ownMeaningOn(SPARK);
        rule("bytea_rtrim", "rtrim").strings(2).ownMeaningOn(SPARK);
        rule("bytea_like", "like").strings(2).others(0, 1).form(Form.ESCAPED).ownMeaningOn(SPARK);
        rule("bytea_digest", "md5").form(Form.HEX_DIGEST).rightOn(SPARK).rightOn(FLINK);
        rule("bytea_crc32", "crc32").bytesOnly().rightOn(SPARK).ownMeaningOn(SPARK);
        rule("bytea_crc32c", "crc32c").bytesOnly();
        rule("bytea_digest", "sha224", "sha256", "sha384", "sha512")
                .form(Form.DIGEST)
                .bytesOnly()
                .ownMeaningOn(FLINK);
        rule("bytea_convert", "convert").others(2, 2).bytesOnly();
        rule("bytea_greatest", "greatest").strings(ANY).rightOn(SPARK).ownMeaningOn(SPARK);
        rule("bytea_least", "least").strings(ANY).rightOn(SPARK).ownMeaningOn(SPARK);
        rule("bytea_and", "&").strings(2);
        rule("bytea_or", "|").strings(2);
        rule("bytea_xor", "^").strings(2);
        rule("bytea_not", "~");
        rule("bytea_min", "min").rightOn(SPARK);
        rule("bytea_max", "max").rightOn(SPARK);
        rule("bytea_bit_and", "bit_and");
        rule("bytea_bit_or", "bit_or");
        rule("bytea_bit_xor", "bit_xor");
        rule("bytea_string_agg", "bytea_concat_agg").strings(2).others(0, 1);
        rule("bytea_string_agg", "string_agg", "listagg")
                .strings(2)
                .others(0, ANY - 2)
                .form(Form.KEPT)
                .rightOn(SPARK);
    }

    /** How the operands become the function's arguments. */
    private enum Form {
        SAME,
        SWAPPED,
        ESCAPED,
        DIGEST,
        HEX_DIGEST,
        /** Spark's own keeps the order of a window or of WITHIN GROUP, so there only its literals are read. */
        KEPT
    }

    private final String function;
    private final Set<Engine> right = EnumSet.noneOf(Engine.class);
    private final Set<Engine> ownMeaning = EnumSet.noneOf(Engine.class);
    private int strings = 1;
    private int fewestOthers;
    private int mostOthers;
    private Form form = Form.SAME;
    private boolean bytesOnly;

    private Operation(String function) {
        this.function = function;
    }

    private static Operation rule(String function, String... names) {
        Operation operation = new Operation(function);
        Stream.of(names).forEach(name -> BY_NAME.put(name, operation));
        return operation;
    }

    /** So many of the first operands are byte strings. */
    private Operation strings(int count) {
        strings = count;
        return this;
    }

    private Operation others(int fewest, int most) {
        fewestOthers = fewest;
        mostOthers = most;
        return this;
    }

    private Operation form(Form other) {
        form = other;
        return this;
    }

    /** The databases have it for no other type, so a literal is bytes to it. */
    private Operation bytesOnly() {
        bytesOnly = true;
        return this;
    }

    /** The engine gives the right answer itself, if all the byte strings are bytes. */
    private Operation rightOn(Engine engine) {
        right.add(engine);
        return this;
    }

    /** The engine gives an answer that its users may rely on, which only a dialect or a bytea constant changes. */
    private Operation ownMeaningOn(Engine engine) {
        ownMeaning.add(engine);
        return this;
    }

    public static @Nullable Operation named(String name) {
        return BY_NAME.get(name);
    }

    public boolean isAggregate() {
        return FunctionRegistry.aggregate(function).isPresent();
    }

    boolean takes(int count) {
        return strings == ANY ? count > 0 : count >= strings + fewestOthers && count <= strings + mostOthers;
    }

    <N> List<N> stringsAmong(List<N> operands) {
        return operands.subList(0, Math.min(strings, operands.size()));
    }

    boolean takesSeveralStrings() {
        return strings > 1;
    }

    boolean isBytesOnly() {
        return bytesOnly;
    }

    boolean isRightOn(EngineSql sql) {
        return right.contains(sql.engine());
    }

    boolean hasOwnMeaningOn(EngineSql sql) {
        return ownMeaning.contains(sql.engine());
    }

    <N> N build(ExpressionTree<N> tree, N node, List<N> operands) {
        N first = operands.get(0);
        return switch (form) {
            case SAME -> tree.call(node, function, operands);
            case KEPT -> tree.withOperands(node, operands);
            case SWAPPED -> tree.call(node, function, List.of(operands.get(1), first));
            case ESCAPED -> {
                N pattern = operands.size() == 2
                        ? operands.get(1)
                        : tree.call(node, "bytea_like_escape", operands.subList(1, 3));
                yield tree.call(node, function, List.of(first, pattern));
            }
            case DIGEST, HEX_DIGEST -> {
                N digest = tree.call(node, function, List.of(first, tree.text(node, tree.name(node))));
                yield form == Form.DIGEST ? digest : tree.call(node, "bytea_to_hex", List.of(digest));
            }
        };
    }
}
