package io.bytea.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.Postgres;
import io.bytea.tests.Processes;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.debezium.engine.format.Json;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Debezium's embedded engine, which sends a server's changes to a broker as Kafka Connect would. */
final class Debezium implements AutoCloseable {
    private final KafkaProducer<String, String> producer;
    private final DebeziumEngine<ChangeEvent<String, String>> engine;
    private final Queue<String> messages = new ConcurrentLinkedQueue<>();
    private volatile Throwable failure;

    /** Takes the text of a properties file, and returns when the replication slot is being read. */
    Debezium(String settings, Postgres postgres, Broker broker) throws Exception {
        Properties properties = new Properties();
        properties.load(new StringReader(settings));
        properties.put("offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore");
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address, "linger.ms", 0),
                new StringSerializer(),
                new StringSerializer());
        engine = DebeziumEngine.create(Json.class)
                .using(properties)
                .using((success, message, error) -> failure = error)
                .notifying(this::send)
                .build();
        new Thread(engine).start();
        String slot =
                "SELECT 1 FROM pg_replication_slots JOIN pg_stat_replication ON pid = active_pid WHERE state = 'streaming' AND slot_name = '"
                        + properties.getProperty("slot.name", "debezium") + "'";
        await("the slot", () -> !postgres.rows(slot).isEmpty());
    }

    private void send(ChangeEvent<String, String> change) {
        try {
            producer.send(new ProducerRecord<>(change.destination(), change.key(), change.value()))
                    .get();
        } catch (InterruptedException | ExecutionException refused) {
            throw new IllegalStateException(refused);
        }
        messages.add(String.valueOf(change.value()));
    }

    /** Waits until the broker has a message with the text. */
    void awaitMessage(String text) throws Exception {
        await(text, () -> messages.stream().anyMatch(message -> message.contains(text)));
    }

    private void await(String what, Callable<Boolean> condition) throws Exception {
        Processes.await(what, () -> failure != null || condition.call());
        assertThat(failure).isNull();
    }

    @Override
    public void close() throws IOException {
        engine.close();
        producer.close();
    }
}
