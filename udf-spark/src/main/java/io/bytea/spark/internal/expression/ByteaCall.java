package io.bytea.spark.internal.expression;

import io.bytea.ByteaStyle;
import io.bytea.internal.catalog.Argument;
import io.bytea.internal.catalog.Call;
import io.bytea.internal.catalog.CallSite;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Routine;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.Scalas;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/** A call of any scalar function of the catalogue. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class ByteaCall extends Expression implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;
    private final String name;
    private final scala.collection.immutable.List<Expression> arguments;
    private final ByteaStyle style;
    private transient @Nullable Routine routine;
    private transient @Nullable Call call;
    private transient @Nullable List<Argument> described;

    public ByteaCall(String name, Seq<Expression> arguments, ByteaStyle style) {
        this.name = name;
        this.arguments = arguments.toList();
        this.style = style;
    }

    Routine routine() {
        if (routine == null) {
            routine = Catalogue.routine(name).orElseThrow();
        }
        return routine;
    }

    private CallSite site() {
        return new CallSite(name, SparkValues.describe(Scalas.toJava(arguments)), style);
    }

    private Call call() {
        if (call == null) {
            call = site().resolve();
        }
        return call;
    }

    @Override
    public @Nullable Object eval(@Nullable InternalRow row) {
        if (described == null) {
            described = site().arguments();
        }
        @Nullable Object[] values = new Object[described.size()];
        Iterator<Expression> each = arguments.iterator();
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    SparkValues.toCore(each.next().eval(row), described.get(i).type());
        }
        return SparkValues.fromCore(
                call().invoke(values), routine().definition().result());
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode result) {
        return new CallCode(site(), call(), context).generate(Scalas.toJava(arguments), result);
    }

    @Override
    public DataType dataType() {
        return SparkValues.sparkType(routine().definition().result());
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public boolean foldable() {
        return Scalas.toJava(arguments).stream().allMatch(Expression::foldable);
    }

    @Override
    public String prettyName() {
        return name;
    }

    @Override
    public Iterator<Object> stringArgs() {
        return Scalas.toScala(List.<Object>of(arguments)).iterator();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return arguments;
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new ByteaCall(name, children, style);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return new ByteaCall(name, children, style);
    }

    @Override
    public List<Object> elements() {
        return List.of(name, arguments, style);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, arguments);
    }
}
