"""Uses the public class as docs/api.md shows it. Arguments: the jar, a job file, a folder."""

import sys

from pyspark.sql import DataFrame, SparkSession

jar, job, folder = sys.argv[1:]
spark = (
    SparkSession.Builder()
    .master("local[2]")
    .config("spark.jars", jar)
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.ui.enabled", "false")
    .getOrCreate()
)
assert spark._jvm is not None

sweep = spark._jvm.ecdnasweep.api.EcdnaSweep.on(spark._jsparkSession)
tables = sweep.set("realisations=7").set("stop.cells=16").run(job, folder)
moments = DataFrame(tables["moments"], spark)

last = moments.where("at_cells = 16 AND subpopulation = 'all' AND statistic = 'count'")
print("counts", {(row["n"], row["mean"]) for row in last.collect()}, last.count())
try:
    sweep.run(job, folder)
except Exception as refusal:
    print(type(refusal).__name__, refusal)
print("still open", spark.range(3).count())
