package io.bytea.spark.internal.expression;

import io.bytea.internal.catalog.Call;
import io.bytea.internal.catalog.CallSite;
import io.bytea.internal.catalog.Definition;
import io.bytea.internal.catalog.Parameter;
import io.bytea.internal.catalog.Routine;
import io.bytea.internal.catalog.SqlType;
import io.bytea.internal.codec.OnFault;
import io.bytea.spark.internal.Scalas;
import java.lang.invoke.MethodType;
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
    private final String onFault;
    private final CallSite site;
    private final Call call;
    private final CodegenContext context;
    private final StringBuilder evaluations = new StringBuilder();
    private final StringBuilder conversions = new StringBuilder();
    private final List<String> nullTests = new ArrayList<>(List.of("false"));

    CallCode(CallSite site, Call call, CodegenContext context) {
        Routine routine = site.routine();
        this.site = site;
        definition = routine.definition();
        onFault = OnFault.class.getName() + "." + routine.onFault();
        this.call = call;
        this.context = context;
    }

    ExprCode generate(List<Expression> arguments, ExprCode result) {
        Method method = definition.method();
        int slots = definition.slots().size();
        List<String> operands = new ArrayList<>();
        for (int i = 0; i < Math.max(slots, arguments.size()); i++) {
            Class<?> type = call.isStrict(i) ? method.getParameterTypes()[i] : byte[].class;
            operands.add(
                    i >= arguments.size() || call.resolved(i) != null
                            ? constant(i, type)
                            : operand(i, arguments.get(i), type));
        }
        if (definition.isVariadic()) {
            List<String> repeated = operands.subList(slots - 1, operands.size());
            String array = "new byte[][] {" + String.join(", ", repeated) + "}";
            repeated.clear();
            operands.add(array);
        }
        if (definition.takesOnFault()) {
            operands.add(onFault);
        }
        DataType type = SparkValues.sparkType(definition.result());
        String returned = context.freshName("returned");
        String code = """
            %s
            boolean %s = true;
            %s %s = %s;
            do {
              if (%s) break;
              %s
              %s %s = %s.%s(%s);
              if (%s) break;
              %2$s = false;
              %4$s = %s;
            } while (false);
            """.formatted(
                        evaluations,
                        result.isNull(),
                        CodeGenerator.javaType(type),
                        result.value(),
                        CodeGenerator.defaultValue(type, false),
                        String.join(" || ", nullTests),
                        conversions,
                        method.getReturnType().getTypeName(),
                        returned,
                        method.getDeclaringClass().getName(),
                        method.getName(),
                        String.join(", ", operands),
                        method.getReturnType().isPrimitive() ? "false" : returned + " == null",
                        fromCore(returned, type));
        return result.copy(
                new CodeBlock(Scalas.toScala(List.of(code)), Scalas.toScala(List.of())),
                result.isNull(),
                result.value());
    }

    private String fromCore(String returned, DataType type) {
        if (definition.result().isArray()) {
            return "(%s) %s.fromCore(%s, %s)"
                    .formatted(CodeGenerator.javaType(type), VALUES, returned, nameOf(definition.result()));
        }
        return definition.result() == SqlType.TEXT
                ? UTF8String.class.getName() + ".fromBytes(" + returned + ")"
                : returned;
    }

    private static String nameOf(SqlType type) {
        return SqlType.class.getName() + "." + type;
    }

    /** Users' values reach the code by reference, never as source text. */
    private String constant(int index, Class<?> type) {
        if (call.resolved(index) == null) {
            return "null";
        }
        String value = "(%s) %s.resolve().resolved(%s)"
                .formatted(type.getTypeName(), context.addReferenceObj("site", site, CallSite.class.getName()), index);
        // Not forced inline, and under a fresh name.
        return context.addMutableState(
                type.getTypeName(), "constant", field -> field + " = " + value + ";", false, true);
    }

    private String operand(int index, Expression argument, Class<?> wanted) {
        ExprCode code = argument.genCode(context);
        evaluations.append(code.code()).append('\n');
        Parameter parameter = definition.parameter(index);
        SqlType type = SparkValues.typeOf(argument.dataType());
        String value = type == SqlType.TEXT
                ? VALUES + ".text(" + code.value() + ")"
                : code.value().toString();
        if (call.isStrict(index)) {
            nullTests.add(code.isNull().toString());
        }
        if (!parameter.takesAsIs(type)) {
            String boxed = MethodType.methodType(wanted).wrap().returnType().getTypeName();
            String core = type == SqlType.TEXT
                    ? value
                    : "%s.toCore((%s) %s, %s)"
                            .formatted(VALUES, CodeGenerator.boxedType(argument.dataType()), value, nameOf(type));
            value = context.freshName("converted");
            conversions.append("%s %s = %s ? null : (%1$s) %s.%s.convert(%s, %s);%n"
                    .formatted(boxed, value, code.isNull(), Parameter.class.getName(), parameter, core, onFault));
            conversions.append(call.isStrict(index) ? "if (" + value + " == null) break;\n" : "");
        }
        return call.isStrict(index) ? value : "(" + code.isNull() + " ? null : " + value + ")";
    }
}
