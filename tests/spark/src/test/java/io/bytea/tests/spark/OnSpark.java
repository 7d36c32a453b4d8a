package io.bytea.tests.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.cli.spark.SparkEngine;
import io.bytea.tests.Contract;
import io.bytea.tests.Sql;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The one Spark that all tests share. A task may fail once. */
abstract class OnSpark implements Contract {
    private static final SparkEngine ENGINE = start();
    static final SparkSession SPARK = ENGINE.session();

    private static SparkEngine start() {
        System.setProperty("spark.master", "local[2,2]");
        // An error in generated code must fail, not fall back to the interpreter.
        System.setProperty("spark.sql.codegen.fallback", "false");
        System.setProperty("spark.sql.codegen.maxFields", "500");
        try {
            return new SparkEngine();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String printedBy(Runnable action) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        return scala.Console.withOut(new PrintStream(printed, true, UTF_8), () -> {
            action.run();
            return printed.toString(UTF_8);
        });
    }

    @Override
    public Sql sql() {
        return new Sql(ENGINE);
    }

    /** Makes a session whose extensions are installed anew. */
    static SparkSession sessionWith(String extensions) {
        SparkConf conf = SPARK.sparkContext().conf();
        String usual = conf.get("spark.sql.extensions");
        conf.set("spark.sql.extensions", extensions);
        SparkSession.clearActiveSession();
        SparkSession.clearDefaultSession();
        try {
            SparkSession session = SparkSession.builder().getOrCreate();
            // The session copies the configuration when its state is first used.
            session.sessionState();
            return session;
        } finally {
            conf.set("spark.sql.extensions", usual);
            SparkSession.setActiveSession(SPARK);
            SparkSession.setDefaultSession(SPARK);
        }
    }
}
