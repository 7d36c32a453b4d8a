package io.bytea.tests.kafka;

import io.bytea.tests.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka of one node, on loopback. */
final class Broker implements AutoCloseable {
    final String address = "127.0.0.1:" + Processes.freePort();

    private final KafkaRaftServer server;

    Broker(Path folder) throws Exception {
        String controller = "127.0.0.1:" + Processes.freePort();
        new Formatter()
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(folder.toString()))
                .setMetadataLogDirectory(folder.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        server = new KafkaRaftServer(
                new KafkaConfig(Map.of(
                        "node.id", "1",
                        "process.roles", "broker,controller",
                        "listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
                        "controller.listener.names", "CONTROLLER",
                        "controller.quorum.voters", "1@" + controller,
                        "offsets.topic.replication.factor", "1",
                        "log.retention.ms", "-1",
                        "log.dirs", folder.toString())),
                Time.SYSTEM);
        server.startup();
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
