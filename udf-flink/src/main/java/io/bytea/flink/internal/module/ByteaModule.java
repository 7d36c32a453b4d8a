package io.bytea.flink.internal.module;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import io.bytea.ByteaStyle;
import io.bytea.flink.internal.FlinkRelease;
import io.bytea.flink.internal.aggregate.AggregateBinding;
import io.bytea.flink.internal.function.ByteaFunction;
import io.bytea.flink.internal.function.CastToText;
import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.CallSite;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Routine;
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

/** The catalogue as a Flink module. */
public final class ByteaModule implements Module {
    public static final String NAME = "bytea";

    private final Map<String, FunctionDefinition> functions = new TreeMap<>();

    public ByteaModule() {
        FlinkRelease.check();
        for (Routine routine : Catalogue.ROUTINES) {
            if (routine.isShared() || !routine.isAlias() || !FlinkRelease.hasFunction(routine.name())) {
                functions.put(
                        routine.name(), new ByteaFunction(new CallSite(routine.name(), List.of(), ByteaStyle.HEX)));
            }
            if (routine.isShared()) {
                functions.put(ByteaFunction.nameInPlans(routine), requireNonNull(functions.get(routine.name())));
            }
        }
        for (Aggregate aggregate : Aggregate.values()) {
            functions.put(aggregate.sqlName(), new AggregateBinding(aggregate));
        }
        functions.put(Catalogue.CAST_TO_TEXT, new CastToText(null));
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
