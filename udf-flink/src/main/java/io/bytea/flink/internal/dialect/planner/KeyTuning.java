package io.bytea.flink.internal.dialect.planner;

import io.bytea.internal.function.RunningExtremes;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.flink.table.planner.plan.nodes.physical.batch.BatchPhysicalCalc;
import org.apache.flink.table.planner.plan.nodes.physical.batch.BatchPhysicalLocalSortAggregate;
import org.apache.flink.table.planner.plan.nodes.physical.batch.BatchPhysicalSort;
import scala.collection.JavaConverters;

/** Makes the sorts and the least and greatest values of a finished batch plan cheaper, where they are binary. */
record KeyTuning(RexBuilder builder, Supplier<Optional<SqlOperator>> extremeSoFar) {
    private static final Set<String> EXTREMES = Set.of("bytea_min", "bytea_max");

    RelNode tune(RelNode node) {
        if (node instanceof BatchPhysicalSort sort
                && sort.getCollation().getKeys().stream()
                        .anyMatch(key -> typeOf(sort, key).isBinary())) {
            return new BatchPhysicalByteaSort(sort.getTraitSet(), sort.getInput(), sort.getCollation());
        }
        // Flink sorts all rows for these, since bytes vary in size. Most can be dropped before.
        if (node instanceof BatchPhysicalLocalSortAggregate totals
                && totals.getInput() instanceof BatchPhysicalSort sort
                && hasOnlyExtremes(totals)
                && extremeSoFar.get().isPresent()) {
            RelNode fewer = withoutLosers(sort.getInput(), totals);
            return totals.copy(totals.getTraitSet(), List.of(sort.copy(sort.getTraitSet(), List.of(fewer))));
        }
        return node;
    }

    private static SqlType typeOf(RelNode node, int column) {
        return CalciteTree.typeOf(node.getRowType().getFieldList().get(column).getType());
    }

    private static List<AggregateCall> callsOf(BatchPhysicalLocalSortAggregate totals) {
        return JavaConverters.seqAsJavaList(totals.getAggCallList());
    }

    private static boolean hasOnlyExtremes(BatchPhysicalLocalSortAggregate totals) {
        RelNode input = totals.getInput();
        return !callsOf(totals).isEmpty()
                && IntStream.of(totals.grouping()).allMatch(key -> RunningExtremes.takes(typeOf(input, key)))
                && callsOf(totals).stream()
                        .allMatch(call -> EXTREMES.contains(
                                        call.getAggregation().getName())
                                && !call.hasFilter()
                                && typeOf(input, call.getArgList().get(0)).isBinary());
    }

    private RelNode withoutLosers(RelNode input, BatchPhysicalLocalSortAggregate totals) {
        StringBuilder roles = new StringBuilder();
        List<RexNode> arguments = new ArrayList<>();
        for (AggregateCall call : callsOf(totals)) {
            roles.append(call.getAggregation().getName().equals("bytea_max") ? '>' : '<');
            arguments.add(builder.makeInputRef(input, call.getArgList().get(0)));
        }
        IntStream.of(totals.grouping()).forEach(key -> arguments.add(builder.makeInputRef(input, key)));
        arguments.add(0, builder.makeLiteral(roles.toString()));
        RexNode condition = builder.makeCall(
                builder.getTypeFactory().createSqlType(SqlTypeName.BOOLEAN),
                extremeSoFar.get().orElseThrow(),
                arguments);
        RexProgram program = RexProgram.create(
                input.getRowType(),
                builder.identityProjects(input.getRowType()),
                condition,
                input.getRowType(),
                builder);
        return new BatchPhysicalCalc(input.getCluster(), input.getTraitSet(), input, program, input.getRowType());
    }
}
