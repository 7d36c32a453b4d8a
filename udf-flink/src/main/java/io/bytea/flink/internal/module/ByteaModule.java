package io.bytea.flink.internal.module;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.aggregate.CollectingBinding;
import io.bytea.flink.internal.aggregate.FoldBinding;
import io.bytea.flink.internal.aggregate.JoiningBinding;
import io.bytea.flink.internal.aggregate.LinearBinding;
import io.bytea.flink.internal.function.AmongConstants;
import io.bytea.flink.internal.function.ByteaFunction;
import io.bytea.flink.internal.function.CastToText;
import io.bytea.flink.internal.function.ExtremeSoFar;
import io.bytea.flink.internal.function.PackedRows;
import io.bytea.flink.internal.function.PackedValue;
import io.bytea.internal.function.CollectedRows;
import io.bytea.internal.function.Fold;
import io.bytea.internal.function.Histogram;
import io.bytea.internal.function.JoinedValues;
import io.bytea.internal.function.Uint256Sum;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.type.SqlType;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.module.Module;

/** The function registry as a Flink module. */
public final class ByteaModule implements Module {
    public static final String NAME = "bytea";

    private final Map<String, FunctionDefinition> functions = new TreeMap<>();

    public ByteaModule() {

        for (NamedFunction function : FunctionRegistry.functionsFor(FlinkSettings::hasFunction)) {
            functions.put(function.name(), new ByteaFunction(function.name()));
            if (function.isShared()) {
                functions.put(ByteaFunction.nameInPlans(function), requireNonNull(functions.get(function.name())));
            }
        }
        for (Fold fold : Fold.values()) {
            functions.put(fold.sqlName(), new FoldBinding(fold));
        }
        for (CollectedRows.Result result : CollectedRows.Result.values()) {
            functions.put(result.sqlName(), new CollectingBinding(result, SqlType.OTHER));
        }
        for (String name : List.of(Histogram.NAME, Uint256Sum.NAME, Uint256Sum.LENIENT_NAME)) {
            functions.put(name, new LinearBinding(name));
        }
        functions.put(JoinedValues.NAME, new JoiningBinding());
        functions.put(AmongConstants.NAME, new AmongConstants(new byte[0]));
        functions.put(ExtremeSoFar.NAME, new ExtremeSoFar());
        functions.put(PackedRows.NAME, new PackedRows());
        for (PackedValue.Step step : PackedValue.Step.values()) {
            functions.put(step.sqlName(), new PackedValue(step));
        }
        functions.put(FunctionRegistry.CAST_TO_TEXT, new CastToText(null));
    }

    /** Whether this is one of the functions that the typed pass has rules for. */
    public static boolean defines(FunctionDefinition function) {
        return function instanceof ByteaFunction
                || function instanceof CastToText
                || function instanceof CollectingBinding;
    }

    @Override
    public Set<String> listFunctions() {
        return functions.keySet().stream().filter(name -> !name.startsWith("$")).collect(toCollection(TreeSet::new));
    }

    @Override
    public Set<String> listFunctions(boolean includeHidden) {
        return includeHidden ? Collections.unmodifiableSet(functions.keySet()) : listFunctions();
    }

    @Override
    public Optional<FunctionDefinition> getFunctionDefinition(String name) {
        return Optional.ofNullable(functions.get(name.toLowerCase(Locale.ROOT)));
    }
}
