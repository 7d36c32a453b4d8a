package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.codec.SqlState;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.trees.CurrentOrigin;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/**
 * Stands in for an expression until {@link TypedRule} has seen its operands' types. It is never resolved, so Spark
 * resolves the operands and goes no further, and its single-pass analyzer gives way to the one that runs bytea's rule.
 */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class PendingCall extends Expression implements CaseClass, Serializable {
    /** Hides the expression from Spark's tree methods. Null if this only holds its one operand back. */
    public record Held(@Nullable Expression expression) implements Serializable {}

    private static final long serialVersionUID = 1L;
    private final Held held;
    private final scala.collection.immutable.List<Expression> operands;

    public PendingCall(Held held, Seq<Expression> operands) {
        this.held = held;
        this.operands = operands.toList();
    }

    public static PendingCall of(Expression call) {
        return CurrentOrigin.withOrigin(call.origin(), () -> new PendingCall(new Held(call), call.children()));
    }

    /** Holds back a value whose type comes from outside the expression, such as a cell of VALUES. */
    public static PendingCall around(Expression value) {
        return CurrentOrigin.withOrigin(
                value.origin(), () -> new PendingCall(new Held(null), ScalaInterop.toScala(List.of(value))));
    }

    public static boolean isAround(Expression expression) {
        return expression instanceof PendingCall pending && pending.held.expression() == null;
    }

    public static Expression release(Expression expression) {
        if (!(expression instanceof PendingCall pending)) {
            return expression;
        }
        Expression call = pending.held.expression();
        return call == null ? pending.operands.head() : call.withNewChildren(pending.operands);
    }

    /** Returns the expression that a node stands for, with the operands that it had when it was parsed. */
    public static Expression standsFor(Expression node) {
        return node instanceof PendingCall pending ? Objects.requireNonNullElse(pending.held.expression(), node) : node;
    }

    @Override
    public boolean resolved() {
        return false;
    }

    @Override
    public Object eval(@Nullable InternalRow row) {
        throw unresolved();
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode result) {
        throw unresolved();
    }

    private RuntimeException unresolved() {
        return SqlState.FEATURE_NOT_SUPPORTED.error("bytea cannot find the types in " + sql()
                + " in this place. Call its function by name, with ::BYTEA after each literal");
    }

    @Override
    public DataType dataType() {
        return DataTypes.NullType;
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public String sql() {
        return release(this).sql();
    }

    @Override
    public Iterator<Object> stringArgs() {
        return ScalaInterop.toScala(List.<Object>of(release(this))).iterator();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return operands;
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new PendingCall(held, children);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return new PendingCall(held, children);
    }

    @Override
    public List<Object> elements() {
        return List.of(held, operands);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return operands.hashCode();
    }
}
