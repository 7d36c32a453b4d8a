package io.bytea.cli;

import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.sql.database.DatabaseImport;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** A line on the terminal that shows a slow statement going on, until its end. */
final class Progress implements AutoCloseable {
    private static final String ERASE = "\r\033[K";

    private final PrintStream terminal;
    private final Timer timer = new Timer("progress", true);
    private boolean shown;
    private boolean closed;

    Progress(PrintStream terminal, boolean enabled) {
        this.terminal = terminal;
        long start = System.nanoTime();
        Supplier<String> read = counting(LoadReader::totalRowsRead, OpenFile::totalBytesRead, "read");
        Supplier<String> written = counting(Export::totalRowsWritten, Export::totalBytesWritten, "written");
        long plannedBefore = DatabaseImport.totalTablesPlanned();
        long endedBefore = DatabaseImport.totalTablesEnded();
        TimerTask update = new TimerTask() {
            @Override
            public void run() {
                long planned = DatabaseImport.totalTablesPlanned() - plannedBefore;
                String tables = planned == 0
                        ? ""
                        : ", " + (DatabaseImport.totalTablesEnded() - endedBefore) + " of " + planned + " tables";
                show(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start), tables + read.get() + written.get());
            }
        };
        if (enabled) {
            timer.schedule(update, 2000, 500);
        }
    }

    /** Describes how much the totals have grown from now on. */
    private static Supplier<String> counting(LongSupplier totalRows, LongSupplier totalBytes, String verb) {
        long rowsBefore = totalRows.getAsLong();
        long bytesBefore = totalBytes.getAsLong();
        return () -> {
            long rows = totalRows.getAsLong() - rowsBefore;
            long mebibytes = (totalBytes.getAsLong() - bytesBefore) >> 20;
            return rows == 0 ? "" : String.format(Locale.ROOT, ", %,d rows (%,d MiB) %s", rows, mebibytes, verb);
        };
    }

    private synchronized void show(long seconds, String work) {
        if (!closed) {
            shown = true;
            terminal.print(ERASE + "running for " + seconds + " s" + work);
        }
    }

    /** Makes way for output. The line comes back if the statement goes on. */
    synchronized void erase() {
        if (shown) {
            terminal.print(ERASE);
        }
        shown = false;
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        erase();
    }
}
