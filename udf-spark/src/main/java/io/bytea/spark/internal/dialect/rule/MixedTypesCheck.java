package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType.Kind;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.ResolveInlineTables;
import org.apache.spark.sql.catalyst.analysis.UnresolvedInlineTable;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InSubquery;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.MultiLikeBase;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.expressions.WindowSpecDefinition;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.unsafe.types.UTF8String;
import org.slf4j.LoggerFactory;
import scala.Function1;
import scala.runtime.BoxedUnit;

/**
 * Looks at each place where Spark, once the typed pass is done, still casts between text and bytes on its own. Text that
 * comes from a bytea constant is an error there, and bytes that are taken for characters get a warning.
 */
public record MixedTypesCheck(SparkSession session) implements Function1<LogicalPlan, BoxedUnit> {
    /** The constants that were in VALUES, by column. */
    private static final TreeNodeTag<HashMap<Integer, UntypedLiteral>> IN_ROWS = new TreeNodeTag<>("bytea.rows");

    private static final Set<String> ON_CHARACTERS =
            Set.of("position", "locate", "instr", "like", "trim", "btrim", "ltrim", "rtrim", "replace", "split");
    private static final Set<SparkSession> WARNED =
            Collections.newSetFromMap(Collections.synchronizedMap(new WeakHashMap<>()));

    static LogicalPlan noteConstants(UnresolvedInlineTable table) {
        HashMap<Integer, UntypedLiteral> constants = new HashMap<>();
        for (List<Expression> row : QueryColumns.rows(table)) {
            for (int i = 0; i < row.size(); i++) {
                int column = i;
                constantIn(row.get(i), Map.of()).ifPresent(constant -> constants.putIfAbsent(column, constant));
            }
        }
        if (constants.isEmpty()) {
            return table;
        }
        // Evaluated here, because Spark 3.5 would not hand the tag on to the result.
        LogicalPlan values = ResolveInlineTables.apply(table);
        values.setTagValue(IN_ROWS, constants);
        return values;
    }

    @Override
    public BoxedUnit apply(LogicalPlan plan) {
        if (hasNewCoercion(plan)) {
            check(plan, new HashMap<>());
            if (SparkSettings.dialect(session).strict()) {
                refuseMixedColumns(plan);
            }
        }
        return BoxedUnit.UNIT;
    }

    /** The typed pass does not see the columns of a set operation, of a join's USING or of a subquery after IN. */
    private static void refuseMixedColumns(LogicalPlan plan) {
        if (plan instanceof View || plan.analyzed()) {
            return;
        }
        ScalaInterop.toJava(plan.children()).forEach(MixedTypesCheck::refuseMixedColumns);
        plan.expressions()
                .foreach(root -> root.exists(node -> {
                    if (node instanceof SubqueryExpression subquery) {
                        refuseMixedColumns(subquery.plan());
                    }
                    if ((node instanceof Alias || node instanceof InSubquery || node instanceof BinaryComparison)
                            && node.children().exists(SparkTree::isCoercion)) {
                        throw SqlState.DATATYPE_MISMATCH.error("bytea_strict refuses text where it meets bytes, in "
                                + (node instanceof Alias column
                                        ? "column " + Excerpt.of(column.name())
                                        : "a comparison")
                                + ": Spark would take its UTF-8 bytes. Write ::bytea, decode or convert_to");
                    }
                    return false;
                }));
    }

    private static boolean hasNewCoercion(LogicalPlan plan) {
        return !plan.analyzed()
                && (plan.children().exists(MixedTypesCheck::hasNewCoercion)
                        || plan.expressions()
                                .exists(root -> root.exists(node -> SparkTree.isCoercion(node)
                                        || (node instanceof SubqueryExpression subquery
                                                && hasNewCoercion(subquery.plan())))));
    }

    /** Goes up the plan, and adds to the columns whose text comes from a constant. */
    private void check(LogicalPlan plan, Map<ExprId, UntypedLiteral> columns) {
        List<LogicalPlan> children = ScalaInterop.toJava(plan.children());
        children.forEach(child -> check(child, columns));
        ScalaInterop.toJava(plan.expressions()).forEach(expression -> check(expression, columns));
        if (plan instanceof Generate generate) {
            constantIn((Expression) generate.generator(), columns)
                    .ifPresent(constant -> ScalaInterop.toJava(generate.generatorOutput())
                            .forEach(column -> columns.put(column.exprId(), constant)));
        } else if (children.isEmpty() && plan.getTagValue(IN_ROWS).isDefined()) {
            plan.getTagValue(IN_ROWS)
                    .get()
                    .forEach((position, constant) ->
                            columns.put(plan.output().apply(position).exprId(), constant));
        } else if (QueryColumns.isSetOperation(plan)) {
            List<Attribute> outputs = ScalaInterop.toJava(plan.output());
            for (LogicalPlan branch : children) {
                List<Attribute> inputs = ScalaInterop.toJava(branch.output());
                for (int i = 0; i < outputs.size(); i++) {
                    ExprId output = outputs.get(i).exprId();
                    constantIn(inputs.get(i), columns).ifPresent(constant -> columns.put(output, constant));
                }
            }
        }
    }

    private void check(Expression expression, Map<ExprId, UntypedLiteral> columns) {
        List<Expression> children = ScalaInterop.toJava(expression.children());
        children.forEach(child -> check(child, columns));
        if (expression instanceof SubqueryExpression subquery) {
            check(subquery.plan(), columns);
        }
        if (children.stream().anyMatch(SparkTree::isCoercion)) {
            checkCoerced(
                    expression,
                    children.stream().map(SparkTree::withoutCoercion).toList(),
                    columns);
        }
        if (expression instanceof Alias alias) {
            constantIn(alias.child(), columns).ifPresent(constant -> columns.put(alias.exprId(), constant));
        }
    }

    private void checkCoerced(Expression expression, List<Expression> operands, Map<ExprId, UntypedLiteral> columns) {
        // A function of one text, such as md5, may take it as bytes. An alias is a column of a union or a table.
        if (!(expression instanceof Alias) && operands.stream().noneMatch(operand -> holds(operand, Kind.BINARY))) {
            return;
        }
        Optional<UntypedLiteral> constant = constantIn(operands, columns).or(() -> constantAmongPatterns(expression));
        if (constant.isPresent()) {
            throw constant.get().unreached();
        }
        if (ON_CHARACTERS.contains(expression.prettyName())
                && !SparkSettings.dialect(session).isSet()
                && WARNED.add(session)) {
            LoggerFactory.getLogger(MixedTypesCheck.class)
                    .warn(
                            "Spark's {} takes bytes for UTF-8 characters, and is wrong on other bytes. For PostgreSQL's meaning of position, LIKE and trim, SET bytea_dialect = 'postgres'",
                            expression.prettyName());
        }
    }

    private static Optional<UntypedLiteral> constantAmongPatterns(Expression expression) {
        return expression instanceof MultiLikeBase like
                ? ScalaInterop.toOptional(like.getTagValue(SparkTree.LITERAL))
                        .filter(constant ->
                                like.patterns().forall(text -> text == null || constant.isMisreadAs(text.getBytes())))
                : Optional.empty();
    }

    /** Returns a bytea constant that this value's text is made from, unless Spark's text for it has the same bytes. */
    private static Optional<UntypedLiteral> constantIn(Expression value, Map<ExprId, UntypedLiteral> columns) {
        if (!holds(value, Kind.STRING)) {
            return Optional.empty();
        }
        if (value instanceof Literal literal) {
            return ScalaInterop.toOptional(literal.getTagValue(SparkTree.LITERAL))
                    .filter(tag -> literal.value() instanceof UTF8String text && tag.isMisreadAs(text.getBytes()));
        }
        if (value instanceof NamedExpression column && value.children().isEmpty()) {
            return Optional.ofNullable(columns.get(column.exprId()));
        }
        return value instanceof SubqueryExpression subquery
                ? constantIn(ScalaInterop.toJava(subquery.plan().output()), columns)
                : constantIn(ScalaInterop.toJava(value.children()), columns);
    }

    private static Optional<UntypedLiteral> constantIn(
            List<? extends Expression> values, Map<ExprId, UntypedLiteral> columns) {
        return values.stream()
                .flatMap(value -> constantIn(value, columns).stream())
                .findFirst();
    }

    /** A window's definition is an expression too, but has no type. */
    private static boolean holds(Expression value, Kind kind) {
        return value.resolved()
                && !(value instanceof WindowSpecDefinition)
                && SparkTypes.of(value.dataType()).holds(part -> part.is(kind));
    }
}
