package io.bytea.internal.registry;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.type.SqlType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Writes one call as Java source, for an engine that compiles its plans: the conversions, then the static method. */
public final class CallSource {
    /** An argument in generated code. Its value is as the method takes it, and its boxed form as {@link Call} does. */
    public record Operand(SqlType type, String isNull, String value, String boxed) {}

    private final CallSite site;
    private final Call call;
    private final UnaryOperator<String> freshName;
    private final BinaryOperator<String> field;
    private final String resolvedCall;
    private final String errorMode;
    private final StringBuilder conversions = new StringBuilder();
    private final StringJoiner anyIsNull = new StringJoiner(" || ").add("false");

    /** The last function declares a field of a type with an initial value, and returns its name. */
    public CallSource(
            CallSite site, String siteReference, UnaryOperator<String> freshName, BinaryOperator<String> field) {
        this.site = site;
        this.freshName = freshName;
        this.field = field;
        call = site.resolve();
        resolvedCall = field.apply(Call.class.getName(), siteReference + ".resolve()");
        errorMode = ErrorMode.class.getName() + "." + site.function().errorMode();
    }

    /** Only the arguments that are not constant are asked for. The statements that take the result do not run if it is NULL. */
    public String write(IntFunction<Operand> arguments, UnaryOperator<String> takeResult) {
        Method method = site.function().definition().method();
        Class<?> type = method.getReturnType();
        String operands = String.join(", ", operands(arguments));
        String target = method.getDeclaringClass().getName() + "." + method.getName();
        String result = freshName.apply("returned");
        return "do {\nif (" + anyIsNull + ") break;\n" + conversions
                + "%s %s = %s(%s);\n".formatted(type.getTypeName(), result, target, operands)
                + (type.isPrimitive() ? "" : "if (" + result + " == null) break;\n") + takeResult.apply(result)
                + "\n} while (false);\n";
    }

    private List<String> operands(IntFunction<Operand> arguments) {
        Definition definition = site.function().definition();
        Signature signature = definition.signature();
        int width = signature.parameters().size();
        List<String> operands = new ArrayList<>();
        for (int i = 0; i < Math.max(width, site.arguments().size()); i++) {
            Class<?> declared =
                    signature.isRepeated(i) ? byte[].class : definition.method().getParameterTypes()[i];
            String type = ParameterKind.boxed(declared).getTypeName();
            // Users' values reach the code by reference, never as source text.
            operands.add(
                    call.resolved(i) != null
                            ? field.apply(type, resolvedCall + ".resolved(" + i + ")")
                            : i < site.arguments().size() ? operand(i, arguments.apply(i), type) : "null");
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

    private String operand(int index, Operand argument, String type) {
        boolean strict = site.function().signature().isStrict(index);
        if (strict) {
            anyIsNull.add(argument.isNull());
        }
        if (call.parameter(index).kind().takesAsIs(argument.type())) {
            return strict ? argument.value() : "(" + argument.isNull() + " ? null : " + argument.value() + ")";
        }
        String converted = freshName.apply("converted");
        String parameter = field.apply(Parameter.class.getName(), resolvedCall + ".parameter(" + index + ")");
        conversions.append("%s %s = %s ? null : (%1$s) %s.convert(%s, %s);\n"
                .formatted(type, converted, argument.isNull(), parameter, argument.boxed(), errorMode));
        conversions.append(strict ? "if (" + converted + " == null) break;\n" : "");
        return converted;
    }
}
