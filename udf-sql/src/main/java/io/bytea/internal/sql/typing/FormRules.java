package io.bytea.internal.sql.typing;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.Form.Treatment;
import io.bytea.internal.sql.typing.Term.Written;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies {@link Forms} to an engine's tree. */
record FormRules<N>(ExpressionTree<N> tree, Dialect dialect) {
    private List<Form> formsOf(N node) {
        return dialect.isSet() ? Forms.named(tree.name(node), dialect.engine().engine()) : List.of();
    }

    boolean adds(N node) {
        return formsOf(node).stream().anyMatch(form -> form.treatment() == Treatment.ADDED);
    }

    /** Whether strict mode, or its warning, must wait for the operands' types. A name that needs none is refused here. */
    boolean checks(N node) {
        List<Form> forms = formsOf(node);
        boolean isSettled = forms.stream()
                .allMatch(form -> form.treatment() == Treatment.ADDED
                        || (form.treatment() == Treatment.SAME && form.takesAnything()));
        StrictCheck.Site site = isSettled ? null : tree.site(node);
        if (site == null) {
            return false;
        }
        Form first = forms.get(0);
        if (first.takesAnything() && first.treatment() == Treatment.REFUSED) {
            if (!tree.isUsersOwn(node)) {
                site.refuse(Forms.label(tree.name(node)), "the engine " + first.difference());
            }
            return false;
        }
        return site.isStrict() || forms.stream().anyMatch(this::warns);
    }

    private boolean warns(Form form) {
        return form.warnsOn().contains(dialect.engine().engine());
    }

    /** Returns null if the node is left to the other rules. */
    @Nullable
    N rewrite(N node) {
        StrictCheck.Site site = checks(node) ? tree.site(node) : null;
        try {
            return (site != null || adds(node)) && !tree.isUsersOwn(node) ? rewrite(new Node(node), site) : null;
        } finally {
            if (site != null) {
                site.settle();
            }
        }
    }

    private @Nullable N rewrite(Node call, StrictCheck.@Nullable Site site) {
        List<Written> operands = new ArrayList<>(call.operands());
        if (call.name().equals(ExpressionTree.CAST)) {
            operands.add(call);
        }
        if (operands.stream().anyMatch(operand -> operand.type().is(Kind.UNKNOWN))) {
            if (site != null) {
                site.refuseLater(Forms.label(call.name()), "bytea cannot find the types of its operands in this place");
            }
            return null;
        }
        List<Form> forms = formsOf(call.node);
        List<Form> taking = forms.stream().filter(row -> row.takes(operands)).toList();
        if (taking.isEmpty()
                && forms.stream().allMatch(row -> row.treatment() == Treatment.ADDED)
                && !dialect.engine().hasFunction(call.name())) {
            throw SqlState.UNDEFINED_FUNCTION.error("there is no " + describe(call) + "; cast the operands");
        }
        Form form = taking.isEmpty() ? null : taking.get(0);
        if (form != null && form.treatment() == Treatment.ADDED) {
            Term added = form.rule().apply(call);
            if (added != call || taking.size() == 1) {
                return built(call, added);
            }
            form = taking.get(1);
        }
        if (site == null || (form != null && !site.isStrict() && !warns(form))) {
            return null;
        }
        try {
            if (form == null) {
                throw Term.refusal("PostgreSQL has no such form, or it is not known to give the engine's answer");
            }
            Term meant = form.rule().apply(call);
            return meant != call && site.translates(describe(call)) ? built(call, meant) : null;
        } catch (ByteaException refused) {
            if (site.isStrict() && !SqlState.FEATURE_NOT_SUPPORTED.isOf(refused)) {
                throw refused;
            }
            site.refuse(describe(call), String.valueOf(refused.getMessage()));
            return null;
        }
    }

    private String describe(Node call) {
        String types = call.operands().stream()
                .map(operand -> nameOf(operand.type()))
                .distinct()
                .collect(joining(" and "));
        return switch (call.name()) {
            case ExpressionTree.CAST -> "a cast of " + types + " to " + nameOf(call.type());
            case FunctionRegistry.CAST_TO_TEXT -> "a cast of " + types + " to text";
            default -> Forms.label(call.name()) + (types.isEmpty() ? "" : " on " + types);
        };
    }

    private static String nameOf(SqlType type) {
        return type.is(Kind.ARRAY)
                ? nameOf(type.part(0)) + "[]"
                : type.isText() ? "text" : type.isBinary() ? "bytea" : Choices.nameOf(type.kind());
    }

    private @Nullable N built(Node call, Term meant) {
        return meant == call ? null : build(call.node, meant);
    }

    @SuppressWarnings("unchecked") // A rule gives back only the nodes that this class gave it.
    private N nodeOf(Written written) {
        return ((Node) written).node;
    }

    private N build(N place, Term term) {
        if (term instanceof Term.Call call) {
            return tree.call(place, call.function(), buildAll(place, call.arguments()));
        }
        if (term instanceof Term.Rebuilt rebuilt) {
            List<Written> places = rebuilt.node().operands();
            return tree.withOperands(
                    nodeOf(rebuilt.node()),
                    IntStream.range(0, places.size())
                            .mapToObj(i -> build(
                                    nodeOf(places.get(i)), rebuilt.operands().get(i)))
                            .toList());
        }
        if (term instanceof Term.Cast cast) {
            return tree.cast(place, build(place, cast.value()), cast.type());
        }
        if (term instanceof Term.Null) {
            return tree.number(place, null);
        }
        if (term instanceof Term.TextValue text) {
            return tree.text(place, text.value());
        }
        return term instanceof Term.IntValue number ? tree.number(place, number.value()) : nodeOf((Written) term);
    }

    private List<N> buildAll(N place, List<Term> terms) {
        return terms.stream().map(term -> build(place, term)).toList();
    }

    private final class Node implements Written {
        private final N node;
        private final @Nullable SqlType type;
        private @Nullable List<Written> operands;

        /** The node that a rule is about has no type yet. */
        Node(N node) {
            this(node, null);
        }

        private Node(N node, @Nullable SqlType type) {
            this.node = node;
            this.type = type;
        }

        @Override
        public String name() {
            return tree.name(node);
        }

        @Override
        public String operator() {
            return tree.operator(node);
        }

        @Override
        public SqlType type() {
            return type != null ? type : name().equals(ExpressionTree.CAST) ? tree.target(node) : SqlType.UNKNOWN;
        }

        @Override
        public @Nullable UntypedLiteral literal() {
            return type == null ? null : tree.literal(node);
        }

        @Override
        public List<Written> operands() {
            if (operands == null) {
                List<N> nodes = tree.operands(node);
                operands = IntStream.range(0, nodes.size())
                        .<Written>mapToObj(i -> new Node(nodes.get(i), typeOf(nodes.get(i), i)))
                        .toList();
            }
            return operands;
        }

        /** Flink has not been asked for the types inside an array or a row, but has given that of the whole. */
        private SqlType typeOf(N operand, int index) {
            SqlType own = tree.type(operand);
            boolean isPart = name().equals(ExpressionTree.ARRAY) || name().equals(ExpressionTree.ROW);
            return own.is(Kind.UNKNOWN) && isPart && type != null && type.isNested() ? type.boxedPart(index) : own;
        }

        @Override
        public Dialect dialect() {
            return dialect;
        }
    }
}
