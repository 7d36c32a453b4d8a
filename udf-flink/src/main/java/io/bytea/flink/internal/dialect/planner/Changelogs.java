package io.bytea.flink.internal.dialect.planner;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Snapshot;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.flink.table.connector.source.ScanTableSource;
import org.apache.flink.table.planner.plan.nodes.calcite.WatermarkAssigner;
import org.apache.flink.table.planner.plan.schema.IntermediateRelTable;
import org.apache.flink.table.planner.plan.schema.TableSourceTable;
import org.apache.flink.types.RowKind;

/** Tells from a logical plan whether its rows can be retracted. Flink itself finds out only after the plan is fixed. */
final class Changelogs {
    private static final List<Class<?>> PASSING = List.of(
            Filter.class,
            Values.class,
            WatermarkAssigner.class,
            TableFunctionScan.class,
            Correlate.class,
            Snapshot.class,
            Uncollect.class);

    private Changelogs() {}

    /** When in doubt the answer is no. */
    static boolean isAppendOnly(RelNode node) {
        if (node instanceof TableScan scan) {
            return scan.getTable() instanceof IntermediateRelTable shared
                    ? shared.modifyKindSet().isInsertOnly()
                    : scan.getTable() instanceof TableSourceTable table
                            && (!(table.tableSource() instanceof ScanTableSource source)
                                    || source.getChangelogMode().containsOnly(RowKind.INSERT));
        }
        boolean passes = PASSING.stream().anyMatch(kind -> kind.isInstance(node))
                || (node instanceof Project project && !project.containsOver())
                || (node instanceof Union union && union.all)
                || (node instanceof Join join && join.getJoinType() == JoinRelType.INNER);
        return passes && node.getInputs().stream().allMatch(Changelogs::isAppendOnly);
    }
}
