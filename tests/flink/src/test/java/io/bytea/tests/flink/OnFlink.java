package io.bytea.tests.flink;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.tests.Contract;
import io.bytea.tests.Processes;
import io.bytea.tests.Sql;
import java.nio.file.Path;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.util.TestStreamEnvironment;
import org.apache.flink.test.util.MiniClusterWithClientResource;

/** The one mini-cluster that all tests share. */
abstract class OnFlink implements Contract {
    static final LocalCluster CLUSTER = start();
    static final FlinkEngine BATCH = new FlinkEngine(CLUSTER, false);

    private static LocalCluster start() {
        Configuration configuration = LocalCluster.configuration();
        // The default is one folder for all users, which belongs to the first who ran Flink.
        configuration.setString(
                "web.tmpdir", Processes.ROOT.resolve("tests/flink/target").toString());
        MiniClusterWithClientResource resource =
                new MiniClusterWithClientResource(new MiniClusterResourceConfiguration.Builder()
                        .setConfiguration(configuration)
                        .setNumberSlotsPerTaskManager(LocalCluster.SLOTS)
                        .build());
        try {
            resource.before();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
        // Jobs go through the cluster's REST port, as the command's do.
        TestStreamEnvironment.unsetAsContext();
        return new LocalCluster(resource.getMiniCluster());
    }

    /** The savepoint may be null. Kryo is off, since its state would not be stable. */
    static StreamExecutionEnvironment streamsFrom(Path savepoint) {
        Configuration configuration = CLUSTER.clientConfiguration();
        configuration.setString("pipeline.generic-types", "false");
        if (savepoint != null) {
            configuration.setString("execution.state-recovery.path", savepoint.toString());
        }
        return new StreamExecutionEnvironment(configuration);
    }

    @Override
    public Sql sql() {
        return new Sql(BATCH);
    }
}
