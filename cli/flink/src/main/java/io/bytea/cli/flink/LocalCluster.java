package io.bytea.cli.flink;

import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.client.JobStatusMessage;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** One mini-cluster for all statements, listening on loopback only. */
public final class LocalCluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    /** Enough for a statement set, or a few jobs at once. */
    public static final int SLOTS = Math.max(4, Runtime.getRuntime().availableProcessors());

    private final MiniCluster cluster;
    private final int port;

    public LocalCluster() throws Exception {
        this(start());
    }

    /** Takes over a cluster that was started with {@link #configuration}. */
    public LocalCluster(MiniCluster started) {
        cluster = started;
        port = cluster.getRestAddress().join().getPort();
    }

    private static MiniCluster start() throws Exception {
        MiniCluster cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration())
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(SLOTS)
                .build());
        cluster.start();
        return cluster;
    }

    public static Configuration configuration() {
        Configuration configuration = new Configuration();
        Stream.of("rest.address rest.bind-address jobmanager.bind-host taskmanager.bind-host taskmanager.host"
                        .split(" "))
                .forEach(key -> configuration.setString(key, LOOPBACK));
        configuration.setString("rest.bind-port", "0");
        configuration.setString("taskmanager.memory.managed.size", 128 * SLOTS + "m");
        configuration.setString("taskmanager.memory.network.min", "128m");
        configuration.setString("taskmanager.memory.network.max", "128m");
        return configuration;
    }

    /** Returns the settings that send a job to this cluster. */
    public Configuration clientConfiguration() {
        Configuration client = new Configuration();
        client.setString("execution.target", "remote");
        client.setString("execution.attached", "true");
        client.setString("rest.address", LOOPBACK);
        client.setString("rest.port", Integer.toString(port));
        client.setString("parallelism.default", "1");
        return client;
    }

    /** Leaves a job that has a task starting for the next call: cancelling its sink then would take down the task manager. */
    void cancelJobs() {
        try {
            for (JobStatusMessage job : cluster.listJobs().join()) {
                if (job.getJobState() == JobStatus.RUNNING
                        && hasNoTaskStarting(
                                cluster.getExecutionGraph(job.getJobId()).join())) {
                    cluster.cancelJob(job.getJobId()).join();
                }
            }
        } catch (CompletionException | IllegalStateException ended) {
            // The job or the cluster has ended by itself meanwhile.
        }
    }

    private static boolean hasNoTaskStarting(AccessExecutionGraph job) {
        Set<ExecutionState> starting = Set.of(ExecutionState.DEPLOYING, ExecutionState.INITIALIZING);
        return StreamSupport.stream(job.getAllExecutionVertices().spliterator(), false)
                .noneMatch(task -> starting.contains(task.getExecutionState()));
    }

    @Override
    public void close() {
        cluster.closeAsync().join();
    }
}
