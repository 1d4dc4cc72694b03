-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Copy-number distributions
-- MAGIC How many copies do cells carry? `cells` is summed over realisations, and `frequency` is its share
-- MAGIC of the subpopulation. The last query needs a job with `record.joint = last`.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/quickstart.conf
-- MAGIC bin/ecdna-sweep sql results/quickstart --file notebooks-export/distributions.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make a view of `distributions` and `joint`, as `docs/notebooks.md` shows.

-- COMMAND ----------

CREATE OR REPLACE TEMP VIEW positive_cells AS
SELECT * FROM distributions
WHERE subpopulation = 'positive'
  AND coalesce(at_cells, at_time) = (SELECT max(coalesce(at_cells, at_time)) FROM distributions);

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Centre and tail
-- MAGIC Of the cells that carry ecDNA, at the last snapshot.

-- COMMAND ----------

SELECT point, p_y, p_r, s_y, s_r, y0, r0,
  round(sum(copies * frequency), 3) AS mean,
  round(percentile(copies, 0.5, cells), 1) AS median,
  round(percentile(copies, 0.99, cells), 1) AS percentile_99,
  max(copies) AS most,
  round(sum(if(copies >= 20, frequency, 0)), 4) AS share_from_20
FROM positive_cells
GROUP BY point, p_y, p_r, s_y, s_r, y0, r0
ORDER BY point;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## One distribution
-- MAGIC Point 0, in bins that double, with the share of cells at or above each bin.

-- COMMAND ----------

WITH bins AS (
  SELECT shiftleft(1, length(bin(copies)) - 1) AS copies_from, sum(frequency) AS share
  FROM positive_cells
  WHERE point = 0
  GROUP BY 1
)
SELECT copies_from, 2 * copies_from - 1 AS copies_to, round(share, 6) AS share,
  round(sum(share) OVER (ORDER BY copies_from DESC), 6) AS at_or_above
FROM bins
ORDER BY copies_from;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## How balanced are mix cells?
-- MAGIC Their mean copies of each type, and the mean share of the rarer type in a cell: 0.5 is even.

-- COMMAND ----------

SELECT point, p_y, p_r, s_y, s_r, y0, r0,
  round(sum(yellow * frequency) / sum(frequency), 3) AS yellow,
  round(sum(red * frequency) / sum(frequency), 3) AS red,
  round(sum(least(yellow, red) / (yellow + red) * frequency) / sum(frequency), 3) AS rarer_share
FROM joint
WHERE yellow > 0 AND red > 0
  AND coalesce(at_cells, at_time) = (SELECT max(coalesce(at_cells, at_time)) FROM joint)
GROUP BY point, p_y, p_r, s_y, s_r, y0, r0
ORDER BY point;
