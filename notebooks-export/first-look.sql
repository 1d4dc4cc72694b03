-- Databricks notebook source
-- MAGIC %md
-- MAGIC # A first look
-- MAGIC What a sweep holds, and how its tumours ended. It suits any sweep, by size or by time.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/quickstart.conf
-- MAGIC bin/ecdna-sweep sql results/quickstart --file notebooks-export/first-look.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make a view of `points` and `moments`, as `docs/notebooks.md` shows.

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The points
-- MAGIC Every table starts with these columns, so no query needs a join.

-- COMMAND ----------

SELECT * FROM points ORDER BY point;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The classes of cells at the end
-- MAGIC A row's snapshot is `at_cells` or `at_time`, and the other is null.

-- COMMAND ----------

CREATE OR REPLACE TEMP VIEW last_moments AS
SELECT * FROM moments
WHERE coalesce(at_cells, at_time) = (SELECT max(coalesce(at_cells, at_time)) FROM moments);

-- COMMAND ----------

SELECT point, p_y, p_r, s_y, s_r, y0, r0,
  round(max(mean) FILTER (WHERE subpopulation = 'free'), 4) AS free,
  round(max(mean) FILTER (WHERE subpopulation = 'yellow'), 4) AS yellow,
  round(max(mean) FILTER (WHERE subpopulation = 'red'), 4) AS red,
  round(max(mean) FILTER (WHERE subpopulation = 'mix'), 4) AS mix
FROM last_moments
WHERE statistic = 'fraction'
GROUP BY point, p_y, p_r, s_y, s_r, y0, r0
ORDER BY point;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The five points with the most ecDNA
-- MAGIC Copies in a cell, with the 95% interval. `n` counts the realisations that did not die out.

-- COMMAND ----------

SELECT point, p_y, p_r, s_y, s_r, y0, r0, n,
  round(mean, 2) AS copies, round(ci_low, 2) AS low, round(ci_high, 2) AS high
FROM last_moments
WHERE subpopulation = 'all' AND statistic = 'mean_copies'
ORDER BY mean DESC, point
LIMIT 5;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## How one tumour loses its ecDNA
-- MAGIC The fraction of free cells at point 0, as it grows.

-- COMMAND ----------

SELECT at_cells, at_time,
  round(mean, 4) AS free, round(ci_low, 4) AS low, round(ci_high, 4) AS high
FROM moments
WHERE point = 0 AND subpopulation = 'free' AND statistic = 'fraction'
ORDER BY at_cells, at_time;
