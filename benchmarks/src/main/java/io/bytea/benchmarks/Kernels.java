package io.bytea.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The codecs beside the libraries, each in a JVM of its own. The arguments, if any, are the sizes. */
@State(Scope.Thread)
public class Kernels {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";
    private static final int MOST_INPUTS = 4096;
    private static final int INPUT_BYTES = 1 << 20;
    private static final int CHECKED_INPUTS = 16;

    @Param("")
    public String work = "";

    @Param("")
    public String contender = "";

    @Param("0")
    public int size;

    private Callable<?>[] tasks = new Callable<?>[0];
    private int next;

    /** With one input, the processor would learn its every branch. */
    @Setup
    public void choose() {
        Random random = new Random(size);
        tasks = new Callable<?>[Math.max(4, Math.min(MOST_INPUTS, INPUT_BYTES / size))];
        Arrays.setAll(
                tasks, i -> requireNonNull(Contenders.of(work, size, random).get(contender)));
    }

    @Benchmark
    public Object run() throws Exception {
        next = next + 1 == tasks.length ? 0 : next + 1;
        return tasks[next].call();
    }

    public static void main(String[] sizes) throws Exception {
        System.out.println(
                "| work | bytes | bytea, ns | with vectors, ns | the best other | ns | times as fast | with vectors |\n| --- | --- | --- | --- | --- | --- | --- | --- |");
        Random random = new Random(1);
        for (String work : Contenders.WORK) {
            for (String size : sizes.length > 0 ? List.of(sizes) : List.of("32", "4096")) {
                for (int i = 0; i < CHECKED_INPUTS; i++) {
                    Contenders.checkAgreement(work, Integer.parseInt(size), random);
                }
                NavigableMap<Double, String> others = new TreeMap<>();
                for (String contender : Contenders.of(work, 1, random).keySet()) {
                    if (!contender.equals(Contenders.BYTEA)) {
                        others.put(measure(work, size, contender), contender);
                    }
                }
                double best = others.firstKey();
                double scalar = measure(work, size, Contenders.BYTEA);
                boolean hasVectors = work.startsWith("hex");
                double vector = hasVectors ? measure(work, size, Contenders.BYTEA, VECTORS) : scalar;
                System.out.printf(
                        "| %s | %s | %.0f | %s |", work, size, scalar, hasVectors ? "%.0f".formatted(vector) : "");
                System.out.printf(" %s | %.0f | %.1f |", others.get(best), best, best / scalar);
                System.out.printf(" %s |%n", hasVectors ? "%.1f".formatted(best / vector) : "");
            }
        }
    }

    /** The best iteration, since noise on a shared machine only ever adds time. */
    private static double measure(String work, String size, String contender, String... jvmOptions) throws Exception {
        RunResult result = new Runner(new OptionsBuilder()
                        .include(Kernels.class.getName())
                        .param("work", work)
                        .param("size", size)
                        .param("contender", contender)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .jvmArgs("-Xmx128m", "-Xms128m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC")
                        .jvmArgsAppend(jvmOptions)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.milliseconds(250))
                        .measurementIterations(4)
                        .measurementTime(TimeValue.milliseconds(150))
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
        return result.getPrimaryResult().getStatistics().getMin();
    }
}
