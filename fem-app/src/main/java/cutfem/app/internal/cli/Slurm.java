package cutfem.app.internal.cli;

import cutfem.api.plugin.InputException;
import cutfem.api.solver.SolveException;
import cutfem.app.internal.output.ResultFolder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Submits a study's shards as a job array, and their gathering after them. The scripts and their
 * logs are in the result folder.
 *
 * @param command the words that run the study
 * @param extra arguments for sbatch
 */
record Slurm(Path folder, List<String> command, List<String> extra) {
  /** Returns the numbers of the two jobs. */
  List<String> submit(int shards) {
    Path scripts = folder.toAbsolutePath().resolve("slurm");
    try (ResultFolder files = new ResultFolder(scripts)) {
      files.write(
          "shard.sh",
          script(
              quote(scripts.resolve("shard-").toString()) + "\"$SLURM_ARRAY_TASK_ID\".log",
              " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\""));
      files.write("gather.sh", script(quote(scripts.resolve("gather.log").toString()), ""));
      files.commit();
    }
    String array =
        sbatch("fem-shard", "--array=0-" + (shards - 1), scripts.resolve("shard.sh"), "");
    return List.of(
        array,
        sbatch(
            "fem-gather",
            "--dependency=afterany:" + array,
            scripts.resolve("gather.sh"),
            "; the shards are job " + array + ", and the same study without --slurm gathers them"));
  }

  /** The script opens its own log, since Slurm would read a % in the path as a pattern. */
  private String script(String log, String more) {
    return "#!/bin/sh\nexec >>"
        + log
        + " 2>&1\ncd "
        + quote(Path.of("").toAbsolutePath().toString())
        + " || exit\nexec "
        + command.stream().map(Slurm::quote).collect(Collectors.joining(" "))
        + more
        + "\n";
  }

  /**
   * Within single quotes nothing is special but the quote. sbatch refuses a script with a carriage
   * return.
   */
  static String quote(String word) {
    return "'" + word.replace("'", "'\\''").replace("\r", "'\"$(printf '\\r')\"'") + "'";
  }

  private String sbatch(String name, String order, Path script, String advice) {
    List<String> words =
        new ArrayList<>(
            List.of("sbatch", "--parsable", "--job-name=" + name, "--output=/dev/null"));
    words.addAll(extra);
    words.addAll(List.of(order, script.toString()));
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      process.getOutputStream().close();
      String answer =
          new String(process.getInputStream().readAllBytes(), Charset.defaultCharset()).strip();
      Matcher job = Pattern.compile("(?m)^(\\d+)(;\\S*)?$").matcher(answer);
      if (process.waitFor() != 0 || !job.find()) {
        throw new InputException("--slurm: sbatch took no job, and said: " + answer + advice);
      }
      return job.group(1);
    } catch (IOException e) {
      throw new InputException(
          "--slurm: found no sbatch on the PATH, expected Slurm's client, which is Debian's slurm-client; --shard needs no Slurm",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SolveException("the submission was interrupted");
    }
  }
}
