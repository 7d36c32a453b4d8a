package io.bytea.spark.internal.function;

import io.bytea.internal.registry.CallSite;
import io.bytea.internal.registry.CallSource;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;

/** Fits the Java source of one call into Spark's generated code. */
record CallCode(CodegenContext context) {
    private static final String VALUES = SparkValues.class.getName();

    ExprCode generate(CallSite site, List<Expression> arguments, DataType type, ExprCode result) {
        StringBuilder code =
                new StringBuilder(site.function().signature().hasSecrets() ? VALUES + ".stopIfCancelled();\n" : "");
        String reference = context.addReferenceObj("site", site, CallSite.class.getName());
        String call = new CallSource(site, reference, context::freshName, this::field)
                .write(
                        index -> operand(arguments.get(index), code),
                        returned -> "%s = false;\n%s = %s;"
                                .formatted(result.isNull(), result.value(), fromCore(returned, type)));
        String variable = CodeGenerator.javaType(type) + " " + result.value();
        code.append("boolean %s = true;\n%s = %s;\n%s"
                .formatted(result.isNull(), variable, CodeGenerator.defaultValue(type, false), call));
        CodeBlock block =
                new CodeBlock(ScalaInterop.toScala(List.of(code.toString())), ScalaInterop.toScala(List.of()));
        return result.copy(block, result.isNull(), result.value());
    }

    private CallSource.Operand operand(Expression argument, StringBuilder evaluations) {
        ExprCode code = argument.genCode(context);
        evaluations.append(code.code()).append('\n');
        DataType given = argument.dataType();
        SqlType type = SparkTypes.of(given);
        String value = type.isText()
                ? VALUES + ".text(" + code.value() + ")"
                : code.value().toString();
        String boxed = type.isText()
                ? value
                : "%s.toCore((%s) %s, %s)".formatted(VALUES, CodeGenerator.boxedType(given), value, reference(given));
        return new CallSource.Operand(type, code.isNull().toString(), value, boxed);
    }

    private String fromCore(String returned, DataType type) {
        if (type instanceof ArrayType
                || type instanceof MapType
                || type instanceof DecimalType
                || type.equals(DataTypes.TimestampType)) {
            return "(%s) %s.fromCore(%s, %s)"
                    .formatted(CodeGenerator.boxedType(type), VALUES, returned, reference(type));
        }
        return type instanceof StringType ? UTF8String.class.getName() + ".fromBytes(" + returned + ")" : returned;
    }

    private String reference(DataType type) {
        return context.addReferenceObj("type", type, DataType.class.getName());
    }

    /** Not forced inline, and under a fresh name. */
    private String field(String type, String value) {
        return context.addMutableState(
                type, "constant", field -> field + " = (" + type + ") " + value + ";", false, true);
    }
}
