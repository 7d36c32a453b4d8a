package io.bytea.cli;

/** Prints results in one of the command's formats. */
interface Printer {
    /** A failure while rows are read is passed on. */
    void print(Result result, Values values);

    /** Called after a statement has failed, whether or not part of its result is out. */
    default void printError(String message) {}
}
