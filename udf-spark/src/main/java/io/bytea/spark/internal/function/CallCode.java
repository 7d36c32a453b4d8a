package io.bytea.spark.internal.function;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.registry.Call;
import io.bytea.internal.registry.CallSite;
import io.bytea.internal.registry.Definition;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.internal.registry.Signature;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;

/** Writes the Java for one call: the arguments, their conversions, then the function's static method. */
final class CallCode {
    private static final String VALUES = SparkValues.class.getName();

    private final Definition definition;
    private final Signature signature;
    private final String errorMode;
    private final Call call;
    private final CodegenContext context;
    private final String resolvedCall;
    private final StringBuilder evaluations = new StringBuilder();
    private final StringBuilder conversions = new StringBuilder();
    private final List<String> nullTests = new ArrayList<>(List.of("false"));

    CallCode(CallSite site, Call call, CodegenContext context) {
        definition = site.function().definition();
        signature = definition.signature();
        errorMode = ErrorMode.class.getName() + "." + site.function().errorMode();
        this.call = call;
        this.context = context;
        resolvedCall =
                field(Call.class, context.addReferenceObj("site", site, CallSite.class.getName()) + ".resolve()");
    }

    ExprCode generate(List<Expression> arguments, DataType type, ExprCode result) {
        Method method = definition.method();
        String operands = String.join(", ", operands(arguments));
        String returned = context.freshName("returned");
        String code = new Template("""
            ${evaluations}
            boolean ${isNull} = true;
            ${type} ${value} = ${default};
            do {
              if (${anyIsNull}) break;
              ${conversions}
              ${returnedType} ${returned} = ${method}(${operands});
              if (${returnedNull}) break;
              ${isNull} = false;
              ${value} = ${converted};
            } while (false);
            """)
                .with("evaluations", evaluations)
                .with("isNull", result.isNull())
                .with("type", CodeGenerator.javaType(type))
                .with("value", result.value())
                .with("default", CodeGenerator.defaultValue(type, false))
                .with("anyIsNull", String.join(" || ", nullTests))
                .with("conversions", conversions)
                .with("returnedType", method.getReturnType().getTypeName())
                .with("returned", returned)
                .with("method", method.getDeclaringClass().getName() + "." + method.getName())
                .with("operands", operands)
                .with("returnedNull", method.getReturnType().isPrimitive() ? "false" : returned + " == null")
                .with("converted", fromCore(returned, type))
                .fill();
        return result.copy(
                new CodeBlock(ScalaInterop.toScala(List.of(code)), ScalaInterop.toScala(List.of())),
                result.isNull(),
                result.value());
    }

    private List<String> operands(List<Expression> arguments) {
        int width = signature.parameters().size();
        List<String> operands = new ArrayList<>();
        for (int i = 0; i < Math.max(width, arguments.size()); i++) {
            Class<?> declared =
                    signature.isRepeated(i) ? byte[].class : definition.method().getParameterTypes()[i];
            Class<?> boxed = ParameterKind.boxed(declared);
            operands.add(
                    i >= arguments.size() || call.resolved(i) != null
                            ? constant(i, boxed)
                            : operand(i, arguments.get(i), boxed));
        }
        if (signature.variadic()) {
            List<String> repeated = operands.subList(width - 1, operands.size());
            String array = "new byte[][] {" + String.join(", ", repeated) + "}";
            repeated.clear();
            operands.add(array);
        }
        if (definition.takesErrorMode()) {
            operands.add(errorMode);
        }
        return operands;
    }

    private String fromCore(String returned, DataType type) {
        if (definition.result().isNested() || definition.result().is(Kind.DECIMAL)) {
            return "(%s) %s.fromCore(%s, %s)"
                    .formatted(CodeGenerator.javaType(type), VALUES, returned, reference(type));
        }
        return definition.result().isText() ? UTF8String.class.getName() + ".fromBytes(" + returned + ")" : returned;
    }

    private String reference(DataType type) {
        return context.addReferenceObj("type", type, DataType.class.getName());
    }

    /** Users' values reach the code by reference, never as source text. */
    private String constant(int index, Class<?> type) {
        return call.resolved(index) == null ? "null" : field(type, resolvedCall + ".resolved(" + index + ")");
    }

    /** Not forced inline, and under a fresh name. */
    private String field(Class<?> type, String value) {
        String name = type.getTypeName();
        return context.addMutableState(
                name, "constant", field -> field + " = (" + name + ") " + value + ";", false, true);
    }

    private String operand(int index, Expression argument, Class<?> wanted) {
        ExprCode code = argument.genCode(context);
        evaluations.append(code.code()).append('\n');
        SqlType type = SparkTypes.of(argument.dataType());
        String value = type.isText()
                ? VALUES + ".text(" + code.value() + ")"
                : code.value().toString();
        boolean strict = signature.isStrict(index);
        if (strict) {
            nullTests.add(code.isNull().toString());
        }
        if (signature.parameter(index).kind().takesAsIs(type)) {
            return strict ? value : "(" + code.isNull() + " ? null : " + value + ")";
        }
        String converted = context.freshName("converted");
        conversions.append(new Template("""
            ${type} ${converted} = ${isNull} ? null : (${type}) ${parameter}.convert(${core}, ${errorMode});
            if (${strict} && ${converted} == null) break;
            """)
                .with("type", wanted.getTypeName())
                .with("converted", converted)
                .with("isNull", code.isNull())
                .with("parameter", field(Parameter.class, resolvedCall + ".parameter(" + index + ")"))
                .with("core", type.isText() ? value : toCore(value, argument.dataType()))
                .with("errorMode", errorMode)
                .with("strict", strict)
                .fill());
        return converted;
    }

    private String toCore(String value, DataType type) {
        return "%s.toCore((%s) %s, %s)".formatted(VALUES, CodeGenerator.boxedType(type), value, reference(type));
    }
}
