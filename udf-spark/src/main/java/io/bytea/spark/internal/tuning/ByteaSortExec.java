package io.bytea.spark.internal.tuning;

import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.package$;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SortExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.UnaryExecNode;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;
import scala.collection.immutable.Map;
import scala.reflect.ClassTag$;

/** A sort with a binary column among its keys. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class ByteaSortExec extends SparkPlan implements UnaryExecNode, CaseClass {
    private static final long serialVersionUID = 1L;
    private final scala.collection.immutable.List<SortOrder> order;
    private final boolean global;
    private final SparkPlan child;
    private @Nullable Map<String, SQLMetric> metrics;
    /** Each task has its own copy of the plan. */
    private transient @Nullable RowSorter running;

    private interface Step extends Function1<Iterator<InternalRow>, Iterator<InternalRow>>, Serializable {}

    public ByteaSortExec(Seq<SortOrder> order, boolean global, SparkPlan child) {
        this.child = child;
        this.order = order.toList();
        this.global = global;
    }

    static boolean suits(SortExec sort) {
        return sort.sortOrder().exists(key -> isBinaryColumn(key.child()));
    }

    private static boolean isBinaryColumn(Expression key) {
        return key instanceof Attribute && key.dataType().equals(DataTypes.BinaryType);
    }

    /** Spark's sort by the same keys. */
    private SortExec sparks() {
        List<SortOrder> keys =
                ScalaInterop.stream(order).map(this::comparedInPlace).toList();
        return new SortExec(ScalaInterop.toScala(keys), global, child, 0);
    }

    private Iterator<InternalRow> run(Iterator<InternalRow> rows) {
        running = new RowSorter(sparks(), isBinaryColumn(order.head().child()), this::longMetric);
        return running.sort(rows);
    }

    @Override
    public synchronized Map<String, SQLMetric> metrics() {
        if (metrics == null) {
            metrics = sparks().metrics();
        }
        return metrics;
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // Only the driver can make them.
        metrics();
        return child.execute()
                .mapPartitionsInternal((Step) this::run, false, ClassTag$.MODULE$.apply(InternalRow.class));
    }

    /** Spark copies bytes out of a row to compare them. A string lies there alike, has the same order, and is not copied. */
    private SortOrder comparedInPlace(SortOrder key) {
        if (!isBinaryColumn(key.child())) {
            return key;
        }
        int column = package$.MODULE$.AttributeSeq(child.output()).indexOf(((Attribute) key.child()).exprId());
        return new SortOrder(
                new BoundReference(column, DataTypes.StringType, true),
                key.direction(),
                key.nullOrdering(),
                ScalaInterop.toScala(List.of()));
    }

    /** A join calls this when it needs no more rows. */
    @Override
    public void cleanupResources() {
        if (running != null) {
            running.free();
        }
        super.cleanupResources();
    }

    @Override
    public scala.collection.immutable.List<Attribute> output() {
        return child.output().toList();
    }

    @Override
    public scala.collection.immutable.List<SortOrder> outputOrdering() {
        return order;
    }

    @Override
    public Partitioning outputPartitioning() {
        return child.outputPartitioning();
    }

    @Override
    public scala.collection.immutable.List<Distribution> requiredChildDistribution() {
        return new SortExec(order, global, child, 0).requiredChildDistribution().toList();
    }

    @Override
    public SparkPlan withNewChildInternal(SparkPlan child) {
        return new ByteaSortExec(order, global, child);
    }

    @Override
    public List<Object> elements() {
        return List.of(order, global, child);
    }

    @Override
    public SparkPlan child() {
        return child;
    }

    @Override
    public scala.collection.immutable.List<SparkPlan> children() {
        return ScalaInterop.toScala(List.of(child));
    }

    public SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
        return withNewChildInternal(children.head());
    }

    public SparkPlan withNewChildrenInternal(scala.collection.immutable.IndexedSeq<SparkPlan> children) {
        return withNewChildInternal(children.head());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return elements().hashCode();
    }
}
