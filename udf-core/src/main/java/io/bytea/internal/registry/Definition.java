package io.bytea.internal.registry;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Decimals;
import io.bytea.internal.function.Secrets;
import io.bytea.internal.function.SqlFunction;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One scalar function of the function registry, as its method declares it. */
public record Definition(String name, Signature signature, SqlType result, Method method, SqlFunction declared) {
    /** As a result, an array of the arguments' elements. */
    public static final SqlType ANY_ARRAY = SqlType.array(SqlType.OTHER);

    public boolean takesErrorMode() {
        return method.getParameterCount() > signature.parameters().size();
    }

    public boolean hasExample() {
        return !declared.gives().isEmpty();
    }

    /** Whether a call on constants may be run while the query is planned. A secret is read only where the job runs. */
    public boolean isFoldable() {
        return declared.deterministic() && !name.equals(Secrets.FUNCTION);
    }

    /** Returns the result's type for arguments that the signature accepts. */
    public SqlType resultType(List<Argument> arguments) {
        if (result.equals(ANY_ARRAY)) {
            return commonArray(arguments);
        }
        if (!result.is(Kind.DECIMAL)) {
            return result;
        }
        long precision = constant("precision", arguments);
        long scale = constant("scale", arguments);
        Decimals.checkType(name, precision, scale);
        return SqlType.decimal((int) precision, (int) scale);
    }

    private SqlType commonArray(List<Argument> arguments) {
        List<SqlType> elements = arguments.stream()
                .map(argument -> argument.type().part(0))
                .filter(element -> !element.is(Kind.OTHER) && !element.is(Kind.NULL))
                .toList();
        if (elements.stream()
                        .map(element -> element.withoutLengths().toString())
                        .distinct()
                        .count()
                > 1) {
            throw SqlState.DATATYPE_MISMATCH.error(name + ": the arrays must have one type; cast one of them");
        }
        return SqlType.array(
                elements.isEmpty() ? SqlType.BIGINT : elements.get(0).withoutLengths());
    }

    private long constant(String parameter, List<Argument> arguments) {
        if (arguments.get(indexOf(parameter)).constant() instanceof Number number) {
            return number.longValue();
        }
        throw SqlState.DATATYPE_MISMATCH.error(
                name + ": the " + parameter + " is part of the result's type, so it must be an integer literal");
    }

    /** Returns -1 if no parameter has the name. */
    int indexOf(String parameter) {
        return signature.parameters().stream().map(Parameter::name).toList().indexOf(parameter);
    }

    /** Returns the SQL for each argument of the example. */
    public List<String> exampleArguments() {
        return IntStream.range(0, declared.example().length)
                .mapToObj(i -> signature.parameter(i).kind().usualType().holds(type -> type.isBinary() || type.isText())
                        ? "'" + declared.example()[i] + "'"
                        : declared.example()[i])
                .toList();
    }

    /** Returns the function under each of its names. */
    public List<NamedFunction> functions() {
        List<NamedFunction> functions = new ArrayList<>(List.of(new NamedFunction(name, this, ErrorMode.RAISE, false)));
        if (takesErrorMode()) {
            functions.add(new NamedFunction("try_" + name, this, ErrorMode.GIVE_NULL, false));
        }
        if (!declared.alias().isEmpty()) {
            functions.add(new NamedFunction(declared.alias(), this, ErrorMode.RAISE, true));
        }
        if (!declared.tryAlias().isEmpty()) {
            functions.add(new NamedFunction(declared.tryAlias(), this, ErrorMode.GIVE_NULL, true));
        }
        return functions;
    }
}
