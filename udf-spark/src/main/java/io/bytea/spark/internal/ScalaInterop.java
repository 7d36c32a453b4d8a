package io.bytea.spark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.PartialFunction;
import scala.Product;
import scala.collection.Iterator;
import scala.collection.immutable.List$;

/** Converts between Scala's collections and Java's, in a way that compiles against Scala 2.12 and 2.13. */
public final class ScalaInterop {
    private ScalaInterop() {}

    public static <T> List<T> toJava(scala.collection.Iterable<T> items) {
        List<T> list = new ArrayList<>();
        for (Iterator<T> iterator = items.iterator(); iterator.hasNext(); ) {
            list.add(iterator.next());
        }
        return list;
    }

    public static Map<String, String> toJavaMap(scala.collection.Map<String, String> map) {
        Map<String, String> result = new HashMap<>();
        toJava(map).forEach(entry -> result.put(entry._1(), entry._2()));
        return result;
    }

    @SuppressWarnings("unchecked") // The map is covariant in Scala.
    public static <K> scala.collection.immutable.Map<K, ?> updated(
            scala.collection.immutable.Map<K, ?> map, K key, @Nullable Object value) {
        return (scala.collection.immutable.Map<K, ?>)
                ((scala.collection.immutable.Map<K, Object>) map).updated(key, value);
    }

    public static <T extends @Nullable Object> scala.collection.immutable.List<T> toScala(List<T> items) {
        scala.collection.immutable.List<T> list = List$.MODULE$.empty();
        for (int i = items.size() - 1; i >= 0; i--) {
            list = new scala.collection.immutable.$colon$colon<>(items.get(i), list);
        }
        return list;
    }

    /** The callers are in Scala, which has no checked exceptions. */
    @SuppressWarnings("unchecked")
    public static <E extends Throwable> RuntimeException unchecked(Throwable failure) throws E {
        throw (E) failure;
    }

    public static <T> T unchecked(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception failure) {
            throw unchecked(failure);
        }
    }

    /** Returns a rewriting of every node, in the form that Spark's tree methods take. */
    public static <T> PartialFunction<T, T> everywhere(UnaryOperator<T> change) {
        return scala.Function.unlift(node -> Option.apply(change.apply(node)));
    }

    public static <T> Stream<T> stream(scala.collection.Iterable<T> items) {
        return toJava(items).stream();
    }

    public static <T> Optional<T> toOptional(Option<T> option) {
        return option.isDefined() ? Optional.of(option.get()) : Optional.empty();
    }

    /** Returns what an option holds, and any other value as it is. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Option<?> option ? option.getOrElse(() -> null) : value;
    }

    public static List<@Nullable Object> fieldsOf(Product node) {
        return Arrays.asList(IntStream.range(0, node.productArity())
                .mapToObj(node::productElement)
                .toArray());
    }
}
