package io.bytea.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs programs for tests. */
public final class Processes {
    /** How a program ended. */
    public record Outcome(int status, String out, String errors) {}

    public static final Path ROOT = Path.of(System.getProperty("bytea.root"));

    private Processes() {}

    public static Outcome outcome(Path folder, String input, String... command) {
        try {
            Path out = Files.createTempFile("out", null);
            Path errors = Files.createTempFile("errors", null);
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(errors.toFile())
                    .start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.destroy();
            }
            Outcome outcome = new Outcome(
                    process.waitFor(), Files.readString(out), new String(Files.readAllBytes(errors), UTF_8));
            Files.delete(out);
            Files.delete(errors);
            return outcome;
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    /** Returns the output of a program that must succeed. */
    public static String run(Path folder, String... command) {
        Outcome outcome = outcome(folder, "", command);
        assertThat(outcome.status())
                .as("%s%n%s%n%s", command[0], outcome.out(), outcome.errors())
                .isZero();
        return outcome.out();
    }

    /** Returns the command for a JVM with the options that the engines need. */
    public static String[] java(String classPath, String... arguments) {
        return Stream.concat(
                        Stream.of(
                                System.getProperty("java.home") + "/bin/java",
                                "@" + ROOT.resolve("cli/jvm.options"),
                                "-cp",
                                classPath),
                        Stream.of(arguments))
                .toArray(String[]::new);
    }

    /** Returns the entries of this JVM's class path that have the text in them, or those that do not. */
    public static String classPath(String text, boolean with) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Pattern.compile(text).matcher(entry).find() == with)
                .collect(joining(File.pathSeparator));
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int attempt = 0; !condition.call(); attempt++) {
            assertThat(attempt).as("waiting for %s", what).isLessThan(1800);
            Thread.sleep(100);
        }
    }
}
