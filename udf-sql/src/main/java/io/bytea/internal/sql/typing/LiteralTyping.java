package io.bytea.internal.sql.typing;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Makes bytes of the literals that stand where bytes are wanted, also inside arrays, maps and rows. */
public record LiteralTyping<N>(ExpressionTree<N> tree) {
    private static final Map<Kind, String> CONSTRUCTORS =
            Map.of(Kind.ARRAY, ExpressionTree.ARRAY, Kind.MAP, ExpressionTree.MAP, Kind.STRUCT, ExpressionTree.ROW);
    private static final Set<String> CONCATENATIONS = Set.of(ExpressionTree.CONCATENATION, "concat", "bytea_concat");
    private static final Set<String> CASTS = Set.of("bytea", "try_bytea", "bytea_binary", "bytea_varbinary");

    /** Returns the rows of a VALUES, with one type in each column. Rows of different lengths are left for the engine to refuse. */
    public List<List<N>> unifyRows(List<List<N>> rows) {
        List<List<N>> columns = columnsOf(rows).stream().map(this::unify).toList();
        return columns.isEmpty() ? rows : columnsOf(columns);
    }

    /** Whether the types of the cells could change a column of this VALUES. */
    public boolean needsTypes(List<List<N>> rows) {
        return columnsOf(rows).stream()
                .anyMatch(cells -> cells.stream().anyMatch(cell -> tree.literal(cell) == null)
                        && cells.stream().anyMatch(cell -> tree.literal(cell) != null || mayChange(cell)));
    }

    /** Returns nothing if the rows differ in length. */
    public static <T> List<List<T>> columnsOf(List<List<T>> rows) {
        boolean even = rows.stream().map(List::size).distinct().count() == 1;
        return IntStream.range(0, even ? rows.get(0).size() : 0)
                .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
                .toList();
    }

    private List<N> unify(List<N> peers) {
        SqlType wanted = peers.stream().map(tree::type).reduce(SqlType.OTHER, SqlType::withBinaryOf);
        if (!wanted.holdsBinary()) {
            return peers;
        }
        boolean plainToo = peers.stream().anyMatch(this::holdsConstant);
        return peers.stream().map(peer -> toType(peer, wanted, plainToo)).toList();
    }

    /** Whether there is a literal here that could become bytes. */
    public boolean mayChange(N node) {
        UntypedLiteral literal = tree.literal(node);
        if (literal != null) {
            return literal.kind() != UntypedLiteral.Kind.PLAIN;
        }
        return CONSTRUCTORS.containsValue(tree.name(node))
                && tree.operands(node).stream().anyMatch(this::mayChange);
    }

    /** Whether this is a bytea constant, bare or under a cast, or is put together from one. */
    public boolean holdsConstant(N node) {
        UntypedLiteral literal = tree.literal(node);
        if (literal != null) {
            return literal.isConstant();
        }
        String name = tree.name(node);
        if (CASTS.contains(name)) {
            return tree.operands(node).stream().limit(1).anyMatch(operand -> tree.literal(operand) != null);
        }
        return name.equals("bytea_like_escape")
                || ((CONSTRUCTORS.containsValue(name) || CONCATENATIONS.contains(name))
                        && tree.operands(node).stream().anyMatch(this::holdsConstant));
    }

    N inGroups(N node, CoercionGroup coercion) {
        List<N> operands = tree.operands(node);
        List<N> typed = new ArrayList<>(operands);
        for (List<Integer> group : coercion.groups(operands.size())) {
            List<N> members = group.stream().map(operands::get).toList();
            List<N> unified = coercion == CoercionGroup.MEMBER ? unifyMember(members) : unify(members);
            for (int i = 0; i < group.size(); i++) {
                typed.set(group.get(i), unified.get(i));
            }
        }
        return with(node, operands, typed);
    }

    private List<N> unifyMember(List<N> pair) {
        SqlType collection = pair.size() == 2 ? tree.type(pair.get(0)) : SqlType.OTHER;
        if (!collection.is(Kind.ARRAY) && !collection.is(Kind.MAP)) {
            return pair;
        }
        SqlType member = collection.part(0).withBinaryOf(tree.type(pair.get(1)));
        boolean plainToo = pair.stream().anyMatch(this::holdsConstant);
        SqlType wanted = collection.is(Kind.MAP) ? SqlType.map(member, SqlType.OTHER) : SqlType.array(member);
        return List.of(toType(pair.get(0), wanted, plainToo), toType(pair.get(1), member, plainToo));
    }

    N toType(N node, SqlType wanted, boolean plainToo) {
        if (!wanted.holdsBinary()) {
            return node;
        }
        UntypedLiteral literal = tree.literal(node);
        if (literal == null) {
            return inParts(node, wanted, (part, index) -> toType(part, wanted.part(index), plainToo));
        }
        if (literal.kind() == UntypedLiteral.Kind.PLAIN && !plainToo) {
            return node;
        }
        if (wanted.isBinary()) {
            literal.checkFits(DeclaredLength.of(wanted));
            return tree.call(node, "bytea", List.of(tree.text(node, literal.text())));
        }
        return wanted.is(Kind.ARRAY)
                        && wanted.part(0).isBinary()
                        && literal.text().strip().startsWith("{")
                ? tree.call(node, "bytea_array", List.of(tree.text(node, literal.text())))
                : node;
    }

    /** Changes each operand of an array, map or row that is built in place, given which of the type's parts it is. */
    N inParts(N node, SqlType wanted, BiFunction<N, Integer, N> change) {
        return builds(node, wanted) ? mapOperands(node, (part, i) -> change.apply(part, partOf(i, wanted))) : node;
    }

    N mapOperands(N node, BiFunction<N, Integer, N> change) {
        List<N> operands = tree.operands(node);
        List<N> changed = IntStream.range(0, operands.size())
                .mapToObj(i -> change.apply(operands.get(i), i))
                .toList();
        return with(node, operands, changed);
    }

    boolean builds(N node, SqlType type) {
        return tree.name(node).equals(CONSTRUCTORS.get(type.kind()));
    }

    private static int partOf(int operand, SqlType type) {
        return type.is(Kind.ARRAY) ? 0 : type.is(Kind.MAP) ? operand % 2 : operand;
    }

    /** The node is kept unless an operand is another, since rebuilding it drops the engine's own casts. */
    N with(N node, List<N> operands, List<N> changed) {
        return IntStream.range(0, operands.size()).allMatch(i -> operands.get(i) == changed.get(i))
                ? node
                : tree.withOperands(node, changed);
    }
}
