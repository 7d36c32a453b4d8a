package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.ByteaCall;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Star;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAlias;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedInlineTable;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InSubquery;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Assignment;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MergeIntoTable;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.internal.SQLConf;
import scala.Option;

/**
 * Runs the typed pass in each round of Spark's analyzer. That is after Spark's coercion, so the pass looks through the
 * casts that Spark added. Subqueries and views get runs of their own from Spark, a view under its stored settings.
 */
public final class TypedRule extends Rule<LogicalPlan> {
    private final SparkSession session;

    public TypedRule(SparkSession session) {
        this.session = session;
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        return rewrite(session, plan, LogicalPlan::analyzed);
    }

    static LogicalPlan rewrite(SparkSession session, LogicalPlan plan, Predicate<LogicalPlan> done) {
        SparkTree tree = new SparkTree(session, SparkSettings.dialect(session));
        return new Round(tree, new TypedPass<>(tree, tree.dialect()), done).visit(plan);
    }

    private record Round(SparkTree tree, TypedPass<Expression> pass, Predicate<LogicalPlan> done) {

        LogicalPlan visit(LogicalPlan plan) {
            Insertion insertion = Insertion.of(plan);
            if (done.test(plan)
                    || plan instanceof View
                    || (insertion != null && !insertion.table().resolved())) {
                return plan;
            }
            LogicalPlan typed = (insertion == null
                            ? plan
                            : insertion.mapQuery(query -> typeColumns(query, insertion::typeOf)))
                    .mapChildren(this::visit);
            if (typed instanceof UnresolvedInlineTable table) {
                return typeRows(table);
            }
            // A value that is held for an INSERT does not know its column until the stars beside it are expanded.
            if (typed.expressions().exists(Star.class::isInstance)) {
                return typed;
            }
            if (typed instanceof MergeIntoTable merge && merge.childrenResolved()) {
                typed = (LogicalPlan) merge.mapExpressions(action -> typeByName(action, merge.targetTable()));
            }
            typed = ColumnLengths.withoutInherited((LogicalPlan) typed.mapExpressions(this::visit));
            return QueryColumns.isSetOperation(typed) && typed.childrenResolved() ? typeBranches(typed) : typed;
        }

        private LogicalPlan typeColumns(LogicalPlan query, Function<QueryColumns.Column, Optional<SqlType>> types) {
            return QueryColumns.map(
                    query,
                    (column, value) -> types.apply(column)
                            .map(type -> PendingCall.isAround(value)
                                    ? value.mapChildren(held -> pass.toType(held, type))
                                    : pass.toType(value, type))
                            .orElse(value));
        }

        private LogicalPlan typeBranches(LogicalPlan operation) {
            SqlType row = ScalaInterop.stream(operation.children())
                    .map(branch -> SparkTypes.of(branch.schema()))
                    .reduce(SqlType::withBinaryOf)
                    .orElseThrow();
            return row.holdsBinary()
                    ? typeColumns(operation, column -> Optional.of(row.part(column.position())))
                    : operation;
        }

        private LogicalPlan typeRows(UnresolvedInlineTable parsed) {
            UnresolvedInlineTable table = (UnresolvedInlineTable) parsed.mapExpressions(
                    cell -> PendingCall.isAround(cell) ? cell.mapChildren(this::visit) : visit(cell));
            List<List<Expression>> rows = QueryColumns.rows(table);
            List<Expression> cells = rows.stream().flatMap(List::stream).toList();
            if (cells.stream().noneMatch(PendingCall::isAround)
                    || !cells.stream().allMatch(cell -> released(cell).resolved())) {
                return table;
            }
            IdentityHashMap<Expression, Expression> typed = new IdentityHashMap<>();
            Iterator<Expression> each = cells.iterator();
            pass.literals()
                    .unifyRows(rows.stream()
                            .map(row -> row.stream().map(Round::released).toList())
                            .toList())
                    .forEach(row -> row.forEach(cell -> typed.put(each.next(), ByteaCall.inValues(cell))));
            return MixedTypesCheck.noteConstants((UnresolvedInlineTable) QueryColumns.replace(table, typed));
        }

        private static Expression released(Expression cell) {
            return PendingCall.isAround(cell) ? PendingCall.release(cell) : cell;
        }

        private Expression visit(Expression expression) {
            if (expression instanceof Assignment assignment) {
                return assignment.key().resolved() ? typeAssignment(assignment) : expression;
            }
            Expression node = expression.mapChildren(this::visit);
            if (node instanceof UnresolvedAlias column) {
                return node == expression ? node : OriginalColumnNames.keep(column);
            }
            if (node instanceof InSubquery in) {
                return typeValues(in);
            }
            // Spark casts a SQL function's arguments under aliases, and other declared functions' in place.
            if (node instanceof Alias || node instanceof UserDefinedExpression) {
                return node.mapChildren(this::typeArgument);
            }
            if (PendingCall.isAround(node)) {
                return PendingCall.release(node);
            }
            // A function that was not held is left until Spark has resolved it.
            if (node instanceof UnresolvedFunction || !(node instanceof PendingCall || pass.knows(node))) {
                return node;
            }
            return tree.operands(node).stream().allMatch(Expression::resolved)
                    ? PendingCall.release(pass.rewrite(node))
                    : node;
        }

        /** Spark leaves the columns of a MERGE unresolved for a format that resolves them itself, as Delta does. */
        private Expression typeByName(Expression node, LogicalPlan target) {
            if (!(node instanceof Assignment assignment && assignment.key() instanceof UnresolvedAttribute name)) {
                return node.mapChildren(child -> typeByName(child, target));
            }
            Option<NamedExpression> column =
                    target.resolve(name.nameParts(), SQLConf.get().resolver());
            if (column.isEmpty() || !PendingCall.isAround(assignment.value())) {
                return node;
            }
            SqlType type = typeOfKey((Expression) column.get());
            Expression value = assignment.value().mapChildren(held -> pass.toType(held, type));
            return value == assignment.value() ? node : new Assignment(name, value);
        }

        private static SqlType typeOfKey(Expression key) {
            return key instanceof Attribute whole ? SparkTypes.of(whole) : SparkTypes.of(key.dataType());
        }

        private Expression typeAssignment(Assignment assignment) {
            Expression value = pass.toType(visit(assignment.value()), typeOfKey(assignment.key()));
            return ColumnLengths.fit(
                    value == assignment.value() ? assignment : new Assignment(assignment.key(), value), tree.dialect());
        }

        private Expression typeArgument(Expression argument) {
            if (!SparkTree.isCoercion(argument)) {
                return argument;
            }
            Expression given = SparkTree.withoutCoercion(argument);
            Expression typed = pass.toType(given, SparkTypes.of(argument.dataType()));
            return typed == given ? argument : argument.withNewChildren(ScalaInterop.toScala(List.of(typed)));
        }

        private Expression typeValues(InSubquery in) {
            List<Expression> values = ScalaInterop.toJava(in.values());
            if (!in.query().resolved() || in.query().childOutputs().size() != values.size()) {
                return in;
            }
            List<Attribute> columns = ScalaInterop.toJava(in.query().childOutputs());
            List<Expression> children = new ArrayList<>();
            for (int i = 0; i < values.size(); i++) {
                Expression given = SparkTree.withoutCoercion(values.get(i));
                Expression typed =
                        pass.toType(given, SparkTypes.of(columns.get(i).dataType()));
                children.add(typed == given ? values.get(i) : typed);
            }
            children.add(in.query());
            return in.withNewChildren(ScalaInterop.toScala(children));
        }
    }
}
