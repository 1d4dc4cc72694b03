-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Simulation against theory
-- MAGIC Theory's `value` predicts `pooled`, not `mean`. Only the method `exact` has to agree with it.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/quickstart.conf
-- MAGIC bin/ecdna-sweep theory results/quickstart
-- MAGIC bin/ecdna-sweep sql results/quickstart --file notebooks-export/theory.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make a view of `moments`, `theory` and `agreement`, as `docs/notebooks.md` shows.

-- COMMAND ----------

CREATE OR REPLACE TEMP VIEW compared AS
SELECT t.*, m.pooled, m.pooled_se, try_divide(m.pooled - t.value, m.pooled_se) AS z
FROM theory t
JOIN moments m
  ON m.point = t.point AND m.subpopulation = t.subpopulation AND m.statistic = t.statistic
  AND m.at_cells <=> t.at_cells AND m.at_time <=> t.at_time;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## How good is each method?
-- MAGIC For the weighted first moments. An exact method has about 95% of its values within 1.96 standard
-- MAGIC errors.

-- COMMAND ----------

SELECT method, count(DISTINCT point) AS points,
  round(avg(if(abs(z) <= 1.96, 1, 0)), 3) AS within_interval,
  round(sqrt(avg(pow(pooled - value, 2))), 4) AS root_mse
FROM compared
WHERE statistic = 'weighted_m1' AND z IS NOT NULL
GROUP BY method
ORDER BY root_mse;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## One curve
-- MAGIC The fraction of free cells at point 0, by each method.

-- COMMAND ----------

SELECT method, at_cells, at_time,
  round(pooled, 4) AS simulated, round(value, 4) AS predicted, round(z, 1) AS z
FROM compared
WHERE point = 0 AND subpopulation = 'free' AND statistic = 'fraction'
ORDER BY method, at_cells, at_time;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Where the paper's approximations err most

-- COMMAND ----------

SELECT point, p_y, p_r, s_y, s_r, y0, r0, method, subpopulation, statistic, round(mse, 5) AS mse
FROM agreement
WHERE startswith(method, 'paper')
ORDER BY agreement.mse DESC, point
LIMIT 10;
