package io.bytea.flink.internal.statement;

import java.util.function.Function;
import org.apache.flink.table.api.internal.TableResultInternal;
import org.apache.flink.table.operations.ExecutableOperation;

/** An operation of bytea's, which a table environment runs as it does its own. */
public record DeferredOperation(
        String asSummaryString, Function<ExecutableOperation.Context, TableResultInternal> action)
        implements ExecutableOperation {
    @Override
    public TableResultInternal execute(Context context) {
        return action.apply(context);
    }
}
