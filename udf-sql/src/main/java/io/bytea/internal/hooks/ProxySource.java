package io.bytea.internal.hooks;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the Java source of a class that passes each call of an interface to a handler. The JDK's proxy would not do: it wraps the
 * checked exceptions that Scala throws undeclared, and so hides Spark's own errors.
 */
public record ProxySource(Class<?> type, List<Method> methods) {
    public ProxySource(Class<?> type) {
        this(
                type,
                Stream.of(type.getMethods())
                        .filter(method -> !Modifier.isStatic(method.getModifiers()))
                        .toList());
    }

    /** The constructor takes the object behind the proxy, and a function of a method's index and its arguments. */
    public String classBody(String name) {
        return """
private final java.util.function.BiFunction handler;
private final %1$s next;
public %2$s(%1$s next, java.util.function.BiFunction handler) {
    this.next = next;
    this.handler = handler;
}
""".formatted(type.getName(), name)
                + IntStream.range(0, methods.size()).mapToObj(this::method).collect(joining());
    }

    private String method(int index) {
        Method method = methods.get(index);
        Class<?>[] types = method.getParameterTypes();
        String parameters = IntStream.range(0, types.length)
                .mapToObj(i -> types[i].getCanonicalName() + " a" + i)
                .collect(joining(", "));
        String arguments =
                IntStream.range(0, types.length).mapToObj(i -> "a" + i).collect(joining(", "));
        return "public %1$s %2$s(%3$s) { return (%1$s) handler.apply(Integer.valueOf(%4$s), new Object[] {%5$s}); }\n"
                .formatted(method.getReturnType().getCanonicalName(), method.getName(), parameters, index, arguments);
    }
}
