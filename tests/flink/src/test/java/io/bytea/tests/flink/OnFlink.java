package io.bytea.tests.flink;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.tests.Contract;
import io.bytea.tests.Sql;

/** The one mini-cluster that all tests share. */
abstract class OnFlink implements Contract {
    static final LocalCluster CLUSTER = start();
    static final FlinkEngine BATCH = new FlinkEngine(CLUSTER, false);

    private static LocalCluster start() {
        try {
            return new LocalCluster();
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public Sql sql() {
        return new Sql(BATCH);
    }
}
