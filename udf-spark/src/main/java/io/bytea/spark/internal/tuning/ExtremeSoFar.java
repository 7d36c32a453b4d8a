package io.bytea.spark.internal.tuning;

import io.bytea.internal.function.RunningExtremes;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.function.SparkValues;
import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Seq;

/** {@link RunningExtremes} as a condition on the values and then the keys of the group. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class ExtremeSoFar extends Expression implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;
    private final String directions;
    private final scala.collection.immutable.List<Expression> columns;

    public ExtremeSoFar(String directions, Seq<Expression> columns) {
        this.directions = directions;
        this.columns = columns.toList();
    }

    /** Without generated code the test would cost more than it saves, so every row counts. */
    @Override
    public Object eval(InternalRow row) {
        return true;
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode result) {
        String type = RunningExtremes.class.getName();
        String extremes = context.addMutableState(
                type, "extremes", field -> "%s = new %s(\"%s\");".formatted(field, type, directions), false, true);
        StringBuilder code = new StringBuilder();
        StringJoiner row = new StringJoiner(", ", "new Object[] {", "}");
        for (Expression column : ScalaInterop.toJava(columns)) {
            ExprCode value = column.genCode(context);
            code.append(value.code()).append('\n');
            String boxed = column.dataType() instanceof StringType
                    ? SparkValues.class.getName() + ".text(" + value.value() + ")"
                    : "(" + CodeGenerator.boxedType(column.dataType()) + ") " + value.value();
            row.add(value.isNull() + " ? null : " + boxed);
        }
        code.append("boolean %s = false;\nboolean %s = !%s.isWorthAsking() || %3$s.mayCount(%4$s, 0);"
                .formatted(result.isNull(), result.value(), extremes, row));
        CodeBlock block =
                new CodeBlock(ScalaInterop.toScala(List.of(code.toString())), ScalaInterop.toScala(List.of()));
        return result.copy(block, result.isNull(), result.value());
    }

    @Override
    public boolean deterministic() {
        return false;
    }

    @Override
    public DataType dataType() {
        return DataTypes.BooleanType;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public String prettyName() {
        return "bytea_extreme_so_far";
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return columns;
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new ExtremeSoFar(directions, children);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return new ExtremeSoFar(directions, children);
    }

    @Override
    public List<Object> elements() {
        return List.of(directions, columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return elements().hashCode();
    }
}
