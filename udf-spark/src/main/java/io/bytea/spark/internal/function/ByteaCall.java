package io.bytea.spark.internal.function;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaStyle;
import io.bytea.internal.registry.Call;
import io.bytea.internal.registry.CallSite;
import io.bytea.internal.registry.Definition;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.SecretArguments;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.Nondeterministic;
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

    /** A call whose result differs each time. Spark computes one of this kind before it sorts or groups by it. */
    @SuppressWarnings("IdentifierName") // Scala names the trait's state so.
    public static final class Random extends ByteaCall implements Nondeterministic {
        private static final long serialVersionUID = 1L;

        /** Tells two calls apart, or Spark would compute equal parts of a query once. */
        private final long id;

        public Random(String name, Seq<Expression> arguments, DataType type, ByteaStyle style, long id) {
            super(name, arguments, type, style);
            this.id = id;
        }

        @Override
        Expression withArguments(Seq<Expression> children) {
            return new Random(super.name, children, super.type, super.style, id);
        }

        @Override
        public List<Object> elements() {
            return List.of(super.name, super.arguments, super.type, super.style, id);
        }

        @Override
        public boolean deterministic() {
            return false;
        }

        @Override
        public boolean org$apache$spark$sql$catalyst$expressions$Nondeterministic$$initialized() {
            return true;
        }

        @Override
        public void org$apache$spark$sql$catalyst$expressions$Nondeterministic$$initialized_$eq(boolean initialized) {}

        @Override
        public void initializeInternal(int partition) {}

        @Override
        public @Nullable Object evalInternal(InternalRow row) {
            return eval(row);
        }
    }

    /** A random call or a secret in VALUES. Spark takes only constants there, and computes each once, for its own row. */
    public static final class InValues extends ByteaCall {
        private static final long serialVersionUID = 1L;

        public InValues(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
            super(name, arguments, type, style);
        }

        @Override
        Expression withArguments(Seq<Expression> children) {
            return new InValues(super.name, children, super.type, super.style);
        }
    }

    public static Expression inValues(Expression cell) {
        Expression node = cell.mapChildren(ByteaCall::inValues);
        return node instanceof ByteaCall ours && FunctionRegistry.isComputedForEachRow(ours.name)
                ? new InValues(ours.name, ours.arguments, ours.type, ours.style)
                : node;
    }

    /** Spark copies a node by its constructor. Other callers use {@link #of}. */
    public ByteaCall(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
        this.name = name;
        this.arguments = arguments.toList();
        this.type = type;
        this.style = style;
    }

    public static ByteaCall of(String name, Seq<Expression> arguments, DataType type, ByteaStyle style) {
        if (!definitionOf(name).declared().deterministic()) {
            return new Random(
                    name, arguments, type, style, NamedExpression.newExprId().id());
        }
        return arguments.size() > MOST_ARGUMENTS_IN_CODE
                ? new Interpreted(name, arguments, type, style)
                : new ByteaCall(name, arguments, type, style);
    }

    private static Definition definitionOf(String name) {
        return FunctionRegistry.function(name).orElseThrow().definition();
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
        return (this instanceof InValues || definitionOf(name).isFoldable())
                && ScalaInterop.stream(arguments).allMatch(Expression::foldable);
    }

    @Override
    public String prettyName() {
        return name;
    }

    @Override
    public Iterator<Object> stringArgs() {
        return ScalaInterop.toScala(List.<Object>of(ScalaInterop.toScala(shown(argument -> argument))))
                .iterator();
    }

    /** Spark names an unnamed column by this. Views of the first releases find a column of bytea_hmac by its whole name. */
    @Override
    public String sql() {
        return name.equals("bytea_hmac")
                ? super.sql()
                : shown(Expression::sql).stream().map(String::valueOf).collect(joining(", ", name + "(", ")"));
    }

    private List<Object> shown(Function<Expression, Object> form) {
        List<Expression> given = ScalaInterop.toJava(arguments);
        return IntStream.range(0, given.size())
                .mapToObj(i -> definitionOf(name).signature().parameter(i).secret()
                        ? SecretArguments.MASK
                        : form.apply(given.get(i)))
                .toList();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return arguments;
    }

    Expression withArguments(Seq<Expression> children) {
        return of(name, children, type, style);
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return withArguments(children);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return withArguments(children);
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
