package io.bytea.spark.internal.source;

import io.bytea.internal.file.io.Storage;
import io.bytea.spark.internal.ScalaInterop;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol;

/**
 * Has a job commit into a hidden folder of its own, whose files then move into the table. Hadoop's committer has one
 * folder for all jobs, so it publishes what a killed job left there, and deletes what a running one has written.
 */
public final class StagedCommit extends SQLHadoopMapReduceCommitProtocol {
    private static final long serialVersionUID = 1L;

    private final String folder;
    private final String staging;
    private final boolean stagesAnyway;

    /** Spark calls this. */
    public StagedCommit(String jobId, String folder, boolean dynamicPartitionOverwrite) {
        super(jobId, folder, dynamicPartitionOverwrite);
        this.folder = folder;
        staging = folder + "/.bytea-" + jobId;
        stagesAnyway = dynamicPartitionOverwrite;
    }

    @Override
    public OutputCommitter setupCommitter(TaskAttemptContext context) {
        OutputCommitter usual = super.setupCommitter(context);
        return stagesAnyway || !(usual instanceof FileOutputCommitter)
                ? usual
                : ScalaInterop.unchecked(() -> new Committer(context));
    }

    private final class Committer extends FileOutputCommitter {
        Committer(TaskAttemptContext context) throws IOException {
            super(new Path(staging), context);
        }

        @Override
        public void commitJob(JobContext job) throws IOException {
            super.commitJob(job);
            Storage storage = new HadoopFiles(job.getConfiguration());
            // Were it moved, jobs that end at once would contend for its name.
            storage.delete(staging + "/" + SUCCEEDED_FILE_NAME);
            storage.moveFiles(staging, folder);
            storage.delete(staging);
            if (job.getConfiguration().getBoolean(SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, true)
                    && storage.find(folder + "/" + SUCCEEDED_FILE_NAME) == null) {
                storage.create(folder + "/" + SUCCEEDED_FILE_NAME).close();
            }
        }

        @Override
        public void abortJob(JobContext job, JobStatus.State state) throws IOException {
            new HadoopFiles(job.getConfiguration()).delete(staging);
        }
    }
}
