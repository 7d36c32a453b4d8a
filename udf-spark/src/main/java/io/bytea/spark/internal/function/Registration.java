package io.bytea.spark.internal.function;

import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.Argument;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.spark.internal.BuiltIns;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry$;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import scala.Function1;
import scala.Tuple3;
import scala.collection.Seq;

/** Registers the function registry with Spark. */
public final class Registration {
    /** One function. Spark warns when a name gets another builder, so every registry is given the same one. */
    private record Entry(String name, ExpressionInfo info, Function1<Seq<Expression>, Expression> builder) {
        @SuppressWarnings("unchecked") // Each release passes its own subtype of Seq.
        <S> Function1<S, Expression> builderForThisRelease() {
            return (Function1<S, Expression>) builder;
        }

        void inject(SparkSessionExtensions extensions) {
            extensions.injectFunction(new Tuple3<>(new FunctionIdentifier(name), info, builderForThisRelease()));
        }
    }

    private static final List<Entry> ENTRIES = entries();

    private Registration() {}

    public static void injectFunctions(SparkSessionExtensions extensions) {
        ENTRIES.forEach(entry -> entry.inject(extensions));
    }

    /** Spark 3.5 takes an injected function for a temporary one, which a stored view may not name, unless it is built in too. */
    public static void markAsBuiltIn() {
        SparkSessionExtensions extensions = new SparkSessionExtensions();
        ENTRIES.stream().filter(entry -> !BuiltIns.has(entry.name())).forEach(entry -> entry.inject(extensions));
        extensions.registerFunctions(FunctionRegistry$.MODULE$.builtin());
    }

    private static List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        for (NamedFunction function : FunctionRegistry.functionsFor(BuiltIns::has)) {
            String name = function.name();
            String usage = function.signature().written(name) + " - " + function.description()
                    + (function.isShared()
                            ? " Other calls are Spark's own:\n"
                                    + BuiltIns.info(name).getUsage()
                            : "");
            entries.add(entry(
                    name,
                    usage,
                    function.definition().hasExample() ? "SELECT " + function.example() : "",
                    function.exampleResult()));
        }
        for (Aggregate aggregate : FunctionRegistry.AGGREGATES) {
            String usage = aggregate.signature().written(aggregate.name()) + " - " + aggregate.description();
            entries.add(entry(aggregate.name(), usage, aggregate.exampleQuery(), aggregate.exampleResult()));
        }
        String cast = FunctionRegistry.CAST_TO_TEXT;
        String usage = cast + "(x) - What x::TEXT means: bytea_text for bytes, else Spark's cast.";
        entries.add(entry(cast, usage, "SELECT 1::TEXT", "1"));
        return entries;
    }

    private static Expression castToText(List<Expression> arguments) {
        Optional<String> function = arguments.size() == 1
                ? FunctionRegistry.castToText(SparkTypes.of(arguments.get(0).dataType()))
                : Optional.empty();
        return function.map(name -> build(name, arguments)).orElseGet(() -> BuiltIns.call("string", arguments));
    }

    private static Expression aggregate(Aggregate aggregate, List<Expression> arguments) {
        aggregate.check(SparkValues.describe(arguments));
        List<Expression> typed = new ArrayList<>(arguments);
        for (int i = 0; i < typed.size(); i++) {
            if (aggregate.signature().parameter(i).kind() == ParameterKind.BYTES
                    && !typed.get(i).dataType().equals(DataTypes.BinaryType)) {
                typed.set(i, build("bytea", List.of(typed.get(i))));
            }
        }
        return new ByteaAggregate(aggregate.name(), ScalaInterop.toScala(typed), 0, 0);
    }

    /** Returns a checked call of one of bytea's functions, by its own name. */
    public static Expression build(String name, List<Expression> arguments) {
        return name.equals(FunctionRegistry.CAST_TO_TEXT)
                ? castToText(arguments)
                : FunctionRegistry.aggregate(name)
                        .map(aggregate -> aggregate(aggregate, arguments))
                        .orElseGet(() -> scalar(FunctionRegistry.function(name).orElseThrow(), arguments));
    }

    private static Entry entry(String name, String usage, String example, String result) {
        String examples =
                example.isEmpty() ? "" : "\n    Examples:\n      > " + example + ";\n       " + result + "\n  ";
        ExpressionInfo info = new ExpressionInfo(
                ByteaCall.class.getName(), null, name, usage, "", examples, "", "", "", "", "built-in");
        return new Entry(name, info, arguments -> build(name, ScalaInterop.toJava(arguments)));
    }

    private static Expression scalar(NamedFunction function, List<Expression> arguments) {
        List<Argument> described = SparkValues.describe(arguments);
        if (!function.claims(described)) {
            return BuiltIns.call(function.name(), arguments);
        }
        DataType type = SparkTypes.toSpark(function.check(described));
        return ByteaCall.of(function.name(), ScalaInterop.toScala(arguments), type, SparkSettings.activeStyle());
    }
}
