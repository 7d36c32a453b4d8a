package io.bytea.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The codecs beside the libraries, each in a JVM of its own. The arguments, if any, are the sizes. */
@State(Scope.Thread)
public class Kernels {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    @Param("")
    public String work = "";

    @Param("")
    public String contender = "";

    @Param("0")
    public int size;

    private Callable<?> task = () -> "";

    @Setup
    public void choose() {
        task = requireNonNull(Contenders.of(work, size).get(contender));
    }

    @Benchmark
    public Object run() throws Exception {
        return task.call();
    }

    private record Score(double nanos, double allocated) {}

    public static void main(String[] sizes) throws Exception {
        System.out.println(
                "| work | bytes | kernel | ns | allocated | copy, ns | others, ns | times the best other |\n| --- | --- | --- | --- | --- | --- | --- | --- |");
        for (String work : Contenders.WORK) {
            for (String size : sizes.length > 0 ? List.of(sizes) : List.of("16", "32", "256", "4096", "1048576")) {
                Contenders.checkAgreement(work, Integer.parseInt(size));
                Map<String, Double> others = new TreeMap<>();
                for (String contender : Contenders.of(work, 1).keySet()) {
                    if (!contender.equals(Contenders.OURS) && !contender.equals(Contenders.COPY)) {
                        others.put(contender, measure(work, size, contender).nanos());
                    }
                }
                double copy = measure(work, size, Contenders.COPY).nanos();
                Map<String, Score> kernels = new TreeMap<>(Map.of("scalar", measure(work, size, Contenders.OURS)));
                if (work.startsWith("hex")) {
                    kernels.put("vector", measure(work, size, Contenders.OURS, VECTORS));
                    kernels.put(
                            "vector, AVX2",
                            measure(
                                    work,
                                    size,
                                    Contenders.OURS,
                                    VECTORS,
                                    "-XX:+IgnoreUnrecognizedVMOptions",
                                    "-XX:UseAVX=2"));
                }
                String listed = others.entrySet().stream()
                        .map(other -> "%s %.0f".formatted(other.getKey(), other.getValue()))
                        .collect(joining(", "));
                kernels.forEach((kernel, score) -> System.out.printf(
                        "| %s | %s | %s | %.1f | %.0f | %.0f | %s | %.1f |%n",
                        work,
                        size,
                        kernel,
                        score.nanos(),
                        score.allocated(),
                        copy,
                        kernel.equals("scalar") ? listed : "",
                        Collections.min(others.values()) / score.nanos()));
            }
        }
    }

    /** The best iteration, since noise on a shared machine only ever adds time. */
    private static Score measure(String work, String size, String contender, String... jvmOptions) throws Exception {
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
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
        return new Score(
                result.getPrimaryResult().getStatistics().getMin(),
                requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }
}
