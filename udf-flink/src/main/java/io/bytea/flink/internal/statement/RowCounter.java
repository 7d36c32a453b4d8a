package io.bytea.flink.internal.statement;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.hooks.FlinkHooks;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** Gives back its argument, and counts its calls in an accumulator of the job. */
public final class RowCounter extends ScalarFunction {
    private static final long serialVersionUID = 1L;
    private static final String ACCUMULATOR = "bytea-rows";

    private final boolean onlyTrue;
    private transient @Nullable LongCounter counter;

    RowCounter(boolean onlyTrue) {
        FlinkHooks.ROW_COUNTS.require();
        this.onlyTrue = onlyTrue;
    }

    /** Waits for the job's end. */
    static long countOf(TableResult job) {
        try {
            Long count = job.getJobClient()
                    .orElseThrow()
                    .getJobExecutionResult()
                    .get()
                    .getAccumulatorResult(ACCUMULATOR);
            return count == null ? 0 : count;
        } catch (ExecutionException failure) {
            throw new TableException("the job failed", failure.getCause());
        } catch (InterruptedException interrupted) {
            job.getJobClient()
                    .ifPresent(client ->
                            client.cancel().exceptionally(ended -> null).join());
            Thread.currentThread().interrupt();
            throw new TableException("interrupted while the job ran", interrupted);
        }
    }

    /** A function has no other way to an accumulator, and an INSERT tells no count. */
    @Override
    public void open(FunctionContext context) {
        counter = ((RuntimeContext) requireNonNull(FlinkHooks.ROW_COUNTS.get(context, "context")))
                .getLongCounter(ACCUMULATOR);
    }

    public @Nullable Object eval(@Nullable Object value) {
        if (!onlyTrue || Boolean.TRUE.equals(value)) {
            requireNonNull(counter).add(1L);
        }
        return value;
    }

    @Override
    public boolean isDeterministic() {
        return false;
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAnyValue(
                "bytea_count",
                call -> Optional.of(call.getArgumentDataTypes().get(0).toInternal()));
    }
}
