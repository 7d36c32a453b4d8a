package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.LoadingContract;
import io.bytea.tests.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("deployment")
class SubmitTest {
    @Test
    void executorsInOtherJvmsGetTheJarFromSparkSubmit(@TempDir Path home) throws IOException {
        Path jars = Files.createDirectory(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        for (String jar : Processes.classPath("bytea-[^/]*jar$|classes$", false).split(File.pathSeparator, -1)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        Processes.run(
                home,
                System.getProperty("java.home") + "/bin/jar",
                "cf",
                "job.jar",
                "-C",
                Processes.classPath("test-classes$", true),
                SubmittedJob.class.getName().replace('.', '/') + ".class");
        String[] submit = Processes.java(
                jars + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--jars",
                Processes.classPath("/bytea-spark_[^/]*jar$", true),
                "--conf",
                "spark.sql.extensions=io.bytea.spark.ByteaExtensions",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.sql.shuffle.partitions=2",
                "--class",
                SubmittedJob.class.getName(),
                "job.jar",
                LoadingContract.FIXTURES.toString());
        String scalaRelease = scala.util.Properties.versionNumberString().substring(0, 4);
        assertThat(Processes.run(
                        home,
                        Stream.concat(
                                        Stream.of("env", "SPARK_HOME=" + home, "SPARK_SCALA_VERSION=" + scalaRelease),
                                        Stream.of(submit))
                                .toArray(String[]::new)))
                .contains("5|\\xff|\\x80|org.apache.spark.executor.CoarseGrainedExecutorBackend");
    }
}
