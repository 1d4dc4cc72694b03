# Databricks notebook source
# MAGIC %md
# MAGIC # From Parquet to a plot
# MAGIC The four classes of cells as one tumour grows, with pandas, PyArrow and Matplotlib.
# MAGIC It is also a plain script, which needs no Spark:
# MAGIC
# MAGIC ```
# MAGIC bin/ecdna-sweep run jobs/quickstart.conf
# MAGIC ECDNA_RESULTS=results/quickstart ECDNA_POINT=0 python notebooks-export/plot-fractions.py
# MAGIC ```

# COMMAND ----------

import os

import matplotlib.pyplot as plt
import pandas as pd

RESULTS = os.environ.get("ECDNA_RESULTS", "results/quickstart")
POINT = int(os.environ.get("ECDNA_POINT", "0"))

# COMMAND ----------

# MAGIC %md
# MAGIC ## Read
# MAGIC A table is a folder. Filters keep a large one from filling the memory.

# COMMAND ----------

fractions = pd.read_parquet(
    f"{RESULTS}/moments", filters=[("point", "==", POINT), ("statistic", "==", "fraction")]
)
if fractions.empty:
    raise ValueError(f"{RESULTS} has no point {POINT}")
by_size = fractions["at_cells"].notna().all()
snapshot = "at_cells" if by_size else "at_time"
print(fractions.pivot(index=snapshot, columns="subpopulation", values="mean").round(4).to_string())

# COMMAND ----------

# MAGIC %md
# MAGIC ## Plot
# MAGIC Means with their 95% bands, in the colours and markers of the report.

# COMMAND ----------

STYLES = {
    "free": ("#999999", "s"),
    "yellow": ("#e6b000", "o"),
    "red": ("#c42a14", "^"),
    "mix": ("#1565b8", "D"),
}

figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
for name, (colour, marker) in STYLES.items():
    rows = fractions[fractions["subpopulation"] == name].sort_values(snapshot)
    axes.plot(rows[snapshot], rows["mean"], color=colour, marker=marker, markersize=4, label=name)
    axes.fill_between(rows[snapshot], rows["ci_low"], rows["ci_high"], color=colour, alpha=0.2)

first = fractions.iloc[0]
axes.set_title(", ".join(f"{name} = {first[name]:g}" for name in ["p_y", "p_r", "s_y", "s_r"]))
axes.set_xscale("log" if by_size else "linear")
axes.set_xlabel("Population size (cells)" if by_size else "Time (generations of free cells)")
axes.set_ylabel("Fraction of cells")
axes.legend(frameon=False)
figure.savefig("fractions.png", dpi=150)
print("Saved fractions.png")
