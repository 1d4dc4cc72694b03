-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Sensitivity
-- MAGIC Which parameters decide the share of mix cells? `docs/designs.md` defines the indices.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/sensitivity.conf
-- MAGIC bin/ecdna-sweep sql results/sensitivity --file notebooks-export/sensitivity.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make views of `sensitivity` and `moments`, as `docs/notebooks.md` shows.

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The ranking
-- MAGIC `alone` is the share of the variance that a parameter explains by itself. `in_all` adds what it does
-- MAGIC together with others. Where the interval of `in_all` holds 0, no effect was shown.

-- COMMAND ----------

SELECT `group`, parameter,
  round(first, 3) AS alone,
  round(total, 3) AS in_all,
  round(total_low, 3) AS in_all_low,
  round(total_high, 3) AS in_all_high
FROM sensitivity
WHERE subpopulation = 'mix' AND statistic = 'fraction'
ORDER BY `group`, total DESC;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## What leads elsewhere
-- MAGIC For the share of each subpopulation: the parameter that matters most, and how much of the variance
-- MAGIC comes from parameters that act together.

-- COMMAND ----------

SELECT `group`, subpopulation,
  max_by(parameter, total) AS leading_parameter,
  round(max(total), 3) AS its_total,
  round(1 - sum(first), 3) AS interactions
FROM sensitivity
WHERE statistic = 'fraction' AND total IS NOT NULL
GROUP BY `group`, subpopulation
ORDER BY `group`, subpopulation;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Which way it acts
-- MAGIC An index has no sign. This is the mean share of mix cells in each fifth of the points, by `p_y`.

-- COMMAND ----------

WITH mix AS (
  SELECT p_y, mean, ntile(5) OVER (ORDER BY p_y, point) AS fifth
  FROM moments
  WHERE subpopulation = 'mix' AND statistic = 'fraction'
    AND coalesce(at_cells, at_time) = (SELECT max(coalesce(at_cells, at_time)) FROM moments)
)
SELECT round(min(p_y), 4) AS p_y_from, round(max(p_y), 4) AS p_y_to, round(avg(mean), 3) AS mix_share
FROM mix
GROUP BY fifth
ORDER BY fifth;
