package io.bytea.cli.flink;

import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** One mini-cluster for all statements, listening on loopback only. */
public final class LocalCluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    /** Enough for a statement set, or a few jobs at once. */
    private static final int SLOTS = 4;

    private final MiniCluster cluster;
    private final int port;

    public LocalCluster() throws Exception {
        Configuration configuration = new Configuration();
        Stream.of(
                        "rest.address",
                        "rest.bind-address",
                        "jobmanager.bind-host",
                        "taskmanager.bind-host",
                        "taskmanager.host")
                .forEach(key -> configuration.setString(key, LOOPBACK));
        configuration.setString("rest.bind-port", "0");
        int slots = Math.max(SLOTS, Runtime.getRuntime().availableProcessors());
        configuration.setString("taskmanager.memory.managed.size", 128 * slots + "m");
        configuration.setString("taskmanager.memory.network.min", "128m");
        configuration.setString("taskmanager.memory.network.max", "128m");
        cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setCommonBindAddress(LOOPBACK)
                .setNumSlotsPerTaskManager(slots)
                .build());
        cluster.start();
        port = cluster.getRestAddress().get().getPort();
    }

    /** Returns the settings that send a job to this cluster. */
    public Configuration clientConfiguration() {
        return Configuration.fromMap(Map.of(
                "execution.target",
                "remote",
                "execution.attached",
                "true",
                "rest.address",
                LOOPBACK,
                "rest.port",
                Integer.toString(port),
                "parallelism.default",
                "1"));
    }

    @Override
    public void close() {
        cluster.closeAsync().join();
    }
}
