package io.bytea.flink.internal.function;

import io.bytea.ByteaStyle;
import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.registry.Argument;
import io.bytea.internal.registry.Call;
import io.bytea.internal.registry.CallSite;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Optional;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/** Any scalar function of the function registry. The planner asks for a copy for each call, which knows the call's constants. */
public final class ByteaFunction extends ScalarFunction implements SpecializedFunction {
    private static final long serialVersionUID = 1L;
    private static final ThreadLocal<Boolean> FOLDING_BYTES = ThreadLocal.withInitial(() -> false);

    private final CallSite site;
    private final List<LogicalType> types;
    private transient @Nullable Call call;
    private transient SqlType resultType = SqlType.NULL;
    private transient boolean isConstant;
    private transient @Nullable Object constantResult;

    /** The function as the module lists it. */
    public ByteaFunction(String name) {
        site = new CallSite(name, List.of(), ByteaStyle.HEX);
        types = List.of();
    }

    /** The function for one call. */
    ByteaFunction(String name, SpecializedContext context) {
        CallContext planned = context.getCallContext();
        site = new CallSite(name, FlinkValues.describe(planned), FlinkSettings.style(context.getConfiguration()));
        types = planned.getArgumentDataTypes().stream()
                .map(DataType::getLogicalType)
                .toList();
    }

    private NamedFunction function() {
        return site.function();
    }

    public @Nullable Object eval(@Nullable Object... values) {
        if (constantResult != null) {
            return constantResult;
        }
        if (call == null) {
            call = site.resolve();
            resultType = function().definition().resultType(site.arguments());
            isConstant = call.isConstant();
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = FlinkValues.toCore(values[i], types.get(i));
        }
        Object result = FlinkValues.fromCore(call.invoke(values), resultType);
        constantResult = isConstant ? result : null;
        return result;
    }

    /**
     * Folded into a binary literal, a result would match nothing under IN, unless bytea's planner hooks rewrite that. And no
     * literal can hold NaN, an infinity or -0.
     */
    @Override
    public boolean supportsConstantFolding() {
        SqlType result = function().definition().result();
        return function().definition().isFoldable()
                && !result.holds(part -> part.is(Kind.FLOAT) || part.is(Kind.DOUBLE))
                && (FOLDING_BYTES.get() || !(result.isBinary() || function().isShared()));
    }

    @Override
    public boolean isDeterministic() {
        return function().definition().declared().deterministic();
    }

    /** Lets the calls that give bytes be folded while the planner reduces constants. */
    public static void foldingBytes(Runnable reduction) {
        boolean before = FOLDING_BYTES.get();
        FOLDING_BYTES.set(true);
        try {
            reduction.run();
        } finally {
            FOLDING_BYTES.set(before);
        }
    }

    /** Returns the name under which a compiled plan can find this function, if that is not its own. */
    public Optional<String> nameInPlans() {
        return Optional.of(function()).filter(NamedFunction::isShared).map(shared -> nameInPlans(shared));
    }

    /**
     * Flink loads a compiled plan only if each name in it has one function, and ENCODE has Flink's and bytea's. Flink tries
     * this name first for its own, so the plan gives this name to bytea's.
     */
    public static String nameInPlans(NamedFunction shared) {
        return "$" + shared.name() + "$1";
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory factory) {
        return CheckedArguments.inference(
                        site.name(),
                        function().signature(),
                        planned -> function().checkEitherForm(FlinkValues.describe(planned)))
                .outputTypeStrategy(planned -> Optional.of(resultType(planned)))
                .build();
    }

    private DataType resultType(CallContext planned) {
        List<Argument> given = FlinkValues.describe(planned);
        if (function().claims(given)) {
            return FlinkTypes.toFlink(function().definition().resultType(given));
        }
        DataType type = site.name().equals("encode")
                ? DataTypes.BYTES()
                : DataTypes.STRING().toInternal();
        return planned.getArgumentDataTypes().stream()
                        .anyMatch(argument -> argument.getLogicalType().isNullable())
                ? type
                : type.notNull();
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        List<Argument> given = FlinkValues.describe(context.getCallContext());
        return function().claims(given) ? new ByteaFunction(site.name(), context) : new CharsetCall(this);
    }

    @Override
    public String toString() {
        return site.name();
    }
}
