package io.bytea.spark.internal.expression;

import io.bytea.internal.catalog.Aggregate;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.Scalas;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;

/** Any of the aggregates. Its buffer is the result so far; streaming checkpoints hold it as a flag byte and the bytes. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class ByteaAggregate extends TypedImperativeAggregate<Optional<byte[]>>
        implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;
    private final Aggregate aggregate;
    private final Expression child;
    private final int mutableOffset;
    private final int inputOffset;

    public ByteaAggregate(Aggregate aggregate, Expression child, int mutableOffset, int inputOffset) {
        this.aggregate = aggregate;
        this.child = child;
        this.mutableOffset = mutableOffset;
        this.inputOffset = inputOffset;
    }

    @Override
    public Optional<byte[]> createAggregationBuffer() {
        return Optional.empty();
    }

    @Override
    public Optional<byte[]> update(Optional<byte[]> buffer, InternalRow row) {
        return merge(buffer, Optional.ofNullable((byte[]) child.eval(row)));
    }

    @Override
    public Optional<byte[]> merge(Optional<byte[]> buffer, Optional<byte[]> other) {
        return Optional.ofNullable(aggregate.combine(buffer.orElse(null), other.orElse(null)));
    }

    @Override
    public @Nullable Object eval(Optional<byte[]> buffer) {
        return buffer.orElse(null);
    }

    @Override
    public byte[] serialize(Optional<byte[]> buffer) {
        return buffer.map(value -> ByteBuffer.allocate(1 + value.length)
                        .put((byte) 1)
                        .put(value)
                        .array())
                .orElse(new byte[1]);
    }

    @Override
    public Optional<byte[]> deserialize(byte[] stored) {
        return stored[0] == 0 ? Optional.empty() : Optional.of(Arrays.copyOfRange(stored, 1, stored.length));
    }

    @Override
    public int mutableAggBufferOffset() {
        return mutableOffset;
    }

    @Override
    public int inputAggBufferOffset() {
        return inputOffset;
    }

    @Override
    public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
        return new ByteaAggregate(aggregate, child, offset, inputOffset);
    }

    @Override
    public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
        return new ByteaAggregate(aggregate, child, mutableOffset, offset);
    }

    @Override
    public DataType dataType() {
        return DataTypes.BinaryType;
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public String prettyName() {
        return aggregate.sqlName();
    }

    @Override
    public Iterator<Object> stringArgs() {
        return Scalas.toScala(List.<Object>of(child)).iterator();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return Scalas.toScala(List.of(child));
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new ByteaAggregate(aggregate, children.apply(0), mutableOffset, inputOffset);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return new ByteaAggregate(aggregate, children.apply(0), mutableOffset, inputOffset);
    }

    @Override
    public List<Object> elements() {
        return List.of(aggregate, child, mutableOffset, inputOffset);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return Objects.hash(aggregate.name(), child);
    }
}
