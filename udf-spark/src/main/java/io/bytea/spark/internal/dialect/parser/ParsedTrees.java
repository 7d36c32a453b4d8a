package io.bytea.spark.internal.dialect.parser;

import io.bytea.internal.function.CollectedRows;
import io.bytea.internal.function.JoinedValues;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.sql.typing.Forms;
import io.bytea.internal.sql.typing.Operation;
import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.spark.internal.BuiltIns;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.dialect.rule.Insertion;
import io.bytea.spark.internal.dialect.rule.PendingCall;
import io.bytea.spark.internal.dialect.rule.QueryColumns;
import io.bytea.spark.internal.dialect.rule.SparkTree;
import io.bytea.spark.internal.dialect.rule.TypedRule;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Star;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedInlineTable;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Concat;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.MultiLikeBase;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.logical.Assignment;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Tuple2;
import scala.Tuple3;

/**
 * Prepares a freshly parsed tree for {@link TypedRule}: tags each literal with how it was written, and holds back what
 * Spark would decide before that rule runs. Nothing else is held, since each hold costs Spark's analyzer a round.
 */
final class ParsedTrees {
    private final Translation translation;
    private final BiFunction<Integer, Integer, String> pieces;
    private final Dialect dialect;
    private final SparkTree tree;
    private final TypedPass<Expression> pass;
    private final boolean holdAll;
    private final IntFunction<StrictCheck.@Nullable Site> sites;

    ParsedTrees(SparkSession session, Dialect dialect, Translation translation) {
        this.translation = translation;
        this.dialect = dialect;
        pieces = translation.pieces();
        sites = translation.sitesByCodePoint();
        tree = new SparkTree(session, dialect);
        pass = new TypedPass<>(tree, dialect);
        holdAll = SparkSettings.maySkipRules(session);
    }

    /** Walks the nodes' fields, because CTEs, subqueries and the queries of many commands are not children. */
    @Nullable
    Object prepare(@Nullable Object item) {
        if (item instanceof TreeNode<?> node) {
            List<@Nullable Object> fields = ScalaInterop.fieldsOf(node);
            List<@Nullable Object> prepared = prepareAll(fields);
            Object copy = prepared == fields ? node : node.makeCopy(prepared.toArray());
            return copy instanceof Expression expression
                    ? prepareExpression(expression)
                    : copy instanceof LogicalPlan plan ? preparePlan(plan) : copy;
        }
        if (item instanceof scala.collection.Seq<?> sequence) {
            List<@Nullable Object> items = new ArrayList<>(ScalaInterop.toJava(sequence));
            List<@Nullable Object> prepared = prepareAll(items);
            return prepared == items ? item : ScalaInterop.toScala(prepared);
        }
        if (item instanceof scala.collection.immutable.Map<?, ?> map) {
            return prepareValues(map);
        }
        if (item instanceof Option<?> option && option.isDefined()) {
            Object prepared = prepare(option.get());
            return prepared == option.get() ? item : Option.apply(prepared);
        }
        if (item instanceof Tuple2<?, ?> pair) {
            Object first = prepare(pair._1());
            Object second = prepare(pair._2());
            return first == pair._1() && second == pair._2() ? item : new Tuple2<>(first, second);
        }
        if (item instanceof Tuple3<?, ?, ?> triple) {
            Object second = prepare(triple._2());
            return second == triple._2() ? item : new Tuple3<>(triple._1(), second, triple._3());
        }
        return item;
    }

    private <K, V> Object prepareValues(scala.collection.immutable.Map<K, V> map) {
        scala.collection.immutable.Map<K, ?> result = map;
        for (Tuple2<K, V> entry : ScalaInterop.toJava(map)) {
            Object prepared = prepare(entry._2());
            result = prepared == entry._2() ? result : ScalaInterop.updated(result, entry._1(), prepared);
        }
        return result;
    }

    /** Returns the list itself if nothing in it changes. */
    private List<@Nullable Object> prepareAll(List<@Nullable Object> items) {
        List<@Nullable Object> prepared = new ArrayList<>();
        items.forEach(item -> prepared.add(prepare(item)));
        return IntStream.range(0, items.size()).allMatch(i -> items.get(i) == prepared.get(i)) ? items : prepared;
    }

    private Expression prepareExpression(Expression expression) {
        // Its parent takes no other class in its place.
        if (expression instanceof SortOrder) {
            return expression;
        }
        if (isStringLiteral(expression)) {
            tag(expression);
            return expression;
        }
        if (expression instanceof MultiLikeBase) {
            // Its patterns are values already, and only MixedTypesCheck looks at this.
            translation
                    .constantIn(sourceOf(expression))
                    .ifPresent(constant -> expression.setTagValue(SparkTree.LITERAL, constant));
        }
        String name = tree.name(expression);
        if (expression instanceof UnresolvedFunction && (name.equals("string") || name.equals("binary"))) {
            expression.setTagValue(SparkTree.CALLED, true);
        }
        if (name.equals("string_agg") && !BuiltIns.has(name) && !tree.isUsersOwn(expression)) {
            return renamed(expression, dialect.isSet() ? CollectedRows.Result.STRING.sqlName() : JoinedValues.NAME);
        }
        if (expression instanceof Cast cast && tree.name(cast.child()).equals(TypedPass.NESTED_CAST)) {
            Expression unmarked = cast.withNewChildren(cast.child().children().toList());
            unmarked.setTagValue(SparkTree.MARKED, true);
            StrictCheck.Site site = siteToCheck(unmarked, name);
            return site == null ? PendingCall.of(unmarked) : checked(PendingCall.of(unmarked), site);
        }
        if (expression instanceof Assignment assignment) {
            return assignment.mapChildren(side -> side == assignment.value() ? holdValue(side) : side);
        }
        StrictCheck.Site site = siteToCheck(expression, name);
        if (site != null) {
            // Spark's coercion of these can be seen through, and cannot change their type in a way that PostgreSQL
            // allows.
            boolean canGoOn = (name.equals(ExpressionTree.COMPARISON) || name.equals(ExpressionTree.CASE)) && !holdAll;
            return checked(canGoOn ? expression : PendingCall.of(expression), site);
        }
        if (!mustWait(expression, name)) {
            return expression;
        }
        // One hold does for a chain of ||, which would otherwise take a round for each link.
        return PendingCall.of(
                expression instanceof Concat
                        ? expression.mapChildren(
                                link -> PendingCall.standsFor(link) instanceof Concat && tree.site(link) == null
                                        ? PendingCall.release(link)
                                        : link)
                        : expression);
    }

    /** Returns null unless strict mode, or its warning, needs the types of the expression's operands. */
    private StrictCheck.@Nullable Site siteToCheck(Expression expression, String name) {
        if (!translation.strictCheck().isActive()
                || Forms.named(name, Engine.SPARK).isEmpty()
                || expression.children().exists(Star.class::isInstance)
                || (name.equals(ExpressionTree.ITEM)
                        && tree.literal(expression.children().last()) != null)) {
            return null;
        }
        StrictCheck.Site site = sites.apply(SparkHooks.beforeParameters(
                expression.origin(), expression.origin().startIndex()));
        if (site == null) {
            return null;
        }
        expression.setTagValue(SparkTree.SITE, site);
        boolean checks = pass.checks(expression);
        expression.unsetTagValue(SparkTree.SITE);
        return checks ? site : null;
    }

    private static Expression checked(Expression expression, StrictCheck.Site site) {
        site.await();
        expression.setTagValue(SparkTree.SITE, site);
        return expression;
    }

    /** Copies the node by its fields, which differ between releases. The first is the name. */
    private static Expression renamed(Expression function, String name) {
        Object[] fields = ScalaInterop.fieldsOf(function).toArray();
        fields[0] = ScalaInterop.toScala(List.of(name));
        return function.makeCopy(fields);
    }

    /** The second form is how the translator writes text where raw strings are off. */
    private boolean isStringLiteral(Expression expression) {
        return expression instanceof Literal
                ? tree.literal(expression) != null
                : expression instanceof Cast cast
                        && !dialect.engineHas(Feature.EXACT_RAW_STRINGS)
                        && cast.child() instanceof Literal
                        && cast.dataType().equals(DataTypes.StringType);
    }

    /** With no dialect, a literal that is no bytea constant keeps Spark's reading. */
    private void tag(Expression literal) {
        Optional<UntypedLiteral> written = translation.literal(sourceOf(literal));
        UntypedLiteral tag = dialect.isSet()
                ? written.orElse(tree.literal(literal))
                : written.filter(UntypedLiteral::isConstant).orElse(null);
        if (tag != null) {
            literal.setTagValue(SparkTree.LITERAL, tag);
        }
    }

    private String sourceOf(Expression expression) {
        Origin origin = expression.origin();
        return pieces.apply(
                SparkHooks.beforeParameters(origin, origin.startIndex()),
                SparkHooks.beforeParameters(origin, origin.stopIndex()));
    }

    private boolean mustWait(Expression expression, String name) {
        Operation operation = Operation.named(name);
        if ((operation != null && operation.isAggregate())
                || expression.children().exists(Star.class::isInstance)) {
            return false;
        }
        // Spark builds a function by its arguments' types. And it notes an operation's type in the references to a CTE,
        // or matches it against a GROUP BY that has been rewritten already.
        boolean decidedEarly = expression instanceof UnresolvedFunction function
                ? function.children().size() == function.arguments().size() && !name.equals(ExpressionTree.ROW)
                : operation != null;
        return (decidedEarly || holdAll)
                && (pass.needsTypes(expression)
                        || (dialect.isSet() && (name.equals("concat") || name.equals(ExpressionTree.CONCATENATION))));
    }

    private LogicalPlan preparePlan(LogicalPlan plan) {
        Insertion insertion = Insertion.of(plan);
        if (insertion != null) {
            return insertion.mapQuery(this::holdColumns);
        }
        if (plan instanceof UnresolvedInlineTable) {
            return QueryColumns.map(
                    plan, (column, cell) -> isNoConstant(cell) ? PendingCall.around(cell) : holdValue(cell));
        }
        if (holdAll && QueryColumns.isSetOperation(plan)) {
            return holdColumns(plan);
        }
        return holdAll ? (LogicalPlan) plan.mapExpressions(this::holdConstants) : plan;
    }

    private boolean isNoConstant(Expression cell) {
        return FunctionRegistry.isComputedForEachRow(tree.name(cell))
                || cell.children().exists(this::isNoConstant);
    }

    private LogicalPlan holdColumns(LogicalPlan query) {
        return QueryColumns.map(query, (column, value) -> holdValue(value));
    }

    private Expression holdValue(Expression value) {
        boolean mayChange = pass.literals().mayChange(value) || pass.literals().holdsConstant(value);
        return mayChange && !PendingCall.isAround(value) ? PendingCall.around(value) : value;
    }

    /** Holds a constant that no rule reaches, so that Spark uses the analyzer that runs {@code MixedTypesCheck}. */
    private Expression holdConstants(Expression expression) {
        if (expression instanceof PendingCall) {
            return expression;
        }
        Option<UntypedLiteral> tag = expression.getTagValue(SparkTree.LITERAL);
        return tag.isDefined() && tag.get().isConstant()
                ? PendingCall.around(expression)
                : expression.mapChildren(this::holdConstants);
    }
}
