package io.bytea.spark.internal.function;

import io.bytea.ByteaStyle;
import io.bytea.internal.registry.Call;
import io.bytea.internal.registry.CallSite;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenFallback;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/** A call of any scalar function of the function registry. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public sealed class ByteaCall extends Expression implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;
    /** The code for many more would not fit in a method of the JVM. */
    private static final int MOST_ARGUMENTS_IN_CODE = 512;

    private final String name;
    private final scala.collection.immutable.List<Expression> arguments;
    private final DataType type;
    private final ByteaStyle style;
    private transient @Nullable Call call;

    /** A call that Spark keeps out of its generated code. */
    public static final class Interpreted extends ByteaCall implements CodegenFallback {
        private static final long serialVersionUID = 1L;

        public Interpreted(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
            super(name, arguments, type, style);
        }

        @Override
        public ExprCode doGenCode(CodegenContext context, ExprCode result) {
            return CodegenFallback.super.doGenCode(context, result);
        }
    }

    /** Spark copies a node by its constructor. Other callers use {@link #of}. */
    public ByteaCall(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
        this.name = name;
        this.arguments = arguments.toList();
        this.type = type;
        this.style = style;
    }

    public static ByteaCall of(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
        return arguments.size() > MOST_ARGUMENTS_IN_CODE
                ? new Interpreted(name, arguments, type, style)
                : new ByteaCall(name, arguments, type, style);
    }

    private CallSite site() {
        return new CallSite(name, SparkValues.describe(ScalaInterop.toJava(arguments)), style);
    }

    private Call call() {
        if (call == null) {
            call = site().resolve();
        }
        return call;
    }

    @Override
    public @Nullable Object eval(@Nullable InternalRow row) {
        @Nullable Object[] values = new Object[arguments.size()];
        Iterator<Expression> each = arguments.iterator();
        for (int i = 0; i < values.length; i++) {
            Expression argument = each.next();
            Object constant = call().resolved(i);
            values[i] = constant != null ? constant : SparkValues.toCore(argument.eval(row), argument.dataType());
        }
        return SparkValues.fromCore(call().invoke(values), type);
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode result) {
        return new CallCode(context).generate(site(), ScalaInterop.toJava(arguments), type, result);
    }

    @Override
    public DataType dataType() {
        return type;
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public boolean foldable() {
        return ScalaInterop.stream(arguments).allMatch(Expression::foldable);
    }

    @Override
    public String prettyName() {
        return name;
    }

    @Override
    public Iterator<Object> stringArgs() {
        return ScalaInterop.toScala(List.<Object>of(arguments)).iterator();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return arguments;
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return of(name, children, type, style);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return of(name, children, type, style);
    }

    @Override
    public List<Object> elements() {
        return List.of(name, arguments, type, style);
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
