package ecdnasweep.exec.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedCoresTest {
  @ParameterizedTest
  @CsvSource({
    "'', 2, 2",
    "cores.max=200, 2, 200",
    "cores.max=2147483647, 6, 6",
    "executor.instances=10 executor.cores=4, 2, 40",
    "executor.instances=10 executor.cores=4 cores.max=8, 2, 8",
    "executor.instances=10 executor.cores=4 task.cpus=2, 2, 20",
    // A site's maximum means nothing while dynamic allocation is off.
    "executor.instances=3 dynamicAllocation.maxExecutors=10000, 2, 3",
    "dynamicAllocation.enabled=true, 2, 256",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=10000 executor.cores=4, 2, 256",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=5 executor.cores=4, 2, 20",
    "dynamicAllocation.enabled=true dynamicAllocation.minExecutors=500 executor.cores=4, 2, 2000",
    "dynamicAllocation.enabled=true dynamicAllocation.initialExecutors=300, 2, 300",
    "dynamicAllocation.enabled=true cores.max=64, 2, 64",
    "dynamicAllocation.enabled=true, 900, 900"
  })
  void followsTheSettingsAndTakesNoCeilingForAPromise(String settings, int registered, int cores) {
    SparkConf conf = new SparkConf(false);
    Pattern.compile("(\\S+)=(\\S+)")
        .matcher(settings)
        .results()
        .forEach(setting -> conf.set("spark." + setting.group(1), setting.group(2)));

    assertThat(ExpectedCores.of(conf, registered)).isEqualTo(cores);
  }
}
