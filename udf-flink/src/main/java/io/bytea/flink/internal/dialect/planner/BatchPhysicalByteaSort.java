package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.flink.internal.sort.BinaryKey;
import io.bytea.flink.internal.sort.KeyComparators;
import io.bytea.flink.internal.sort.PrefixComputer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.planner.codegen.sort.SortCodeGenerator;
import org.apache.flink.table.planner.delegation.PlannerBase;
import org.apache.flink.table.planner.plan.nodes.exec.ExecNode;
import org.apache.flink.table.planner.plan.nodes.exec.ExecNodeConfig;
import org.apache.flink.table.planner.plan.nodes.exec.batch.BatchExecSort;
import org.apache.flink.table.planner.plan.nodes.exec.spec.SortSpec;
import org.apache.flink.table.planner.plan.nodes.physical.batch.BatchPhysicalSort;
import org.apache.flink.table.planner.plan.utils.SortUtil;
import org.apache.flink.table.planner.utils.ShortcutUtils;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.RowType;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;

/** Flink's batch sort, with bytea's code for its binary keys. Flink makes the name in a plan, ByteaSort, of this class's. */
public final class BatchPhysicalByteaSort extends BatchPhysicalSort {
    BatchPhysicalByteaSort(RelTraitSet traits, RelNode input, RelCollation collation) {
        super(input.getCluster(), traits, input, collation);
    }

    @Override
    public Sort copy(
            RelTraitSet traits,
            RelNode input,
            RelCollation collation,
            @Nullable RexNode offset,
            @Nullable RexNode fetch) {
        return new BatchPhysicalByteaSort(traits, input, collation);
    }

    @Override
    public ExecNode<?> translateToExecNode() {
        SortSpec keys =
                SortUtil.getSortSpec(JavaConverters.asScalaBuffer(getCollation().getFieldCollations()));
        return new Exec(ShortcutUtils.unwrapTableConfig(this), keys, super.translateToExecNode());
    }

    private static final class Exec extends BatchExecSort {
        private final SortSpec keys;

        Exec(ReadableConfig config, SortSpec keys, ExecNode<?> flinks) {
            super(
                    config,
                    keys,
                    flinks.getInputProperties().get(0),
                    (RowType) flinks.getOutputType(),
                    flinks.getDescription());
            this.keys = keys;
        }

        @Override
        protected Transformation<RowData> translateToPlanInternal(PlannerBase planner, ExecNodeConfig config) {
            Transformation<RowData> sort = super.translateToPlanInternal(planner, config);
            Object operator = ((OneInputTransformation<?, ?>) sort).getOperator();
            if (isBinary(0)) {
                FlinkHooks.SORTER.set(operator, "gComputer", new PrefixComputer(binaryKey(0)));
            }
            List<KeyComparators.Part> parts = new ArrayList<>();
            for (int from = 0, to = 1; from < keys.getFieldSize(); from = to++) {
                while (!isBinary(from) && to < keys.getFieldSize() && !isBinary(to)) {
                    to++;
                }
                SortSpec part = new SortSpec(Arrays.copyOfRange(keys.getFieldSpecs(), from, to));
                parts.add(
                        isBinary(from)
                                ? KeyComparators.of(binaryKey(from))
                                : KeyComparators.of(new SortCodeGenerator(
                                                config,
                                                planner.getFlinkContext().getClassLoader(),
                                                row(),
                                                part)
                                        .generateRecordComparator("ByteaSortComparator")));
            }
            FlinkHooks.SORTER.set(operator, "gComparator", new KeyComparators(parts));
            return sort;
        }

        private RowType row() {
            return (RowType) getOutputType();
        }

        private boolean isBinary(int key) {
            return row().getTypeAt(keys.getFieldSpec(key).getFieldIndex()).is(LogicalTypeFamily.BINARY_STRING);
        }

        private BinaryKey binaryKey(int key) {
            SortSpec.SortFieldSpec field = keys.getFieldSpec(key);
            return new BinaryKey(field.getFieldIndex(), !field.getIsAscendingOrder(), !field.getNullIsLast());
        }
    }
}
