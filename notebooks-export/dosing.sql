-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Which schedule holds off relapse longest?
-- MAGIC Ranks the dosing schedules of `jobs/dosing.conf` by their time to relapse, in days.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/dosing.conf
-- MAGIC bin/ecdna-sweep sql results/dosing --file notebooks-export/dosing.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make a view of `events` and `phases`, as `docs/notebooks.md` shows.

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Time to relapse
-- MAGIC `time` is null in a tumour that had not relapsed by the stop, or had died out. Leaving those out
-- MAGIC would make the best schedule look worse than it is, so they count as infinitely late.

-- COMMAND ----------

WITH relapses AS (
  SELECT arm, time, coalesce(time, double('Infinity')) AS latest FROM events WHERE event = 'relapse'
)
SELECT rank() OVER (ORDER BY percentile_approx(latest, 0.5) DESC) AS rank,
       arm AS schedule,
       round(percentile_approx(latest, 0.5), 1) AS median_days,
       round(min(latest), 1) AS earliest,
       round(max(latest), 1) AS latest,
       count(time) / count(*) AS share_relapsed
FROM relapses
GROUP BY arm
ORDER BY rank;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## How much drug each takes
-- MAGIC The drug is off in phase 2. This is the share of the snapshots at which it was on.

-- COMMAND ----------

SELECT arm AS schedule, round(sum(if(phase = 2, 0, share)) / count(DISTINCT at_time), 2) AS on_drug
FROM phases
GROUP BY arm
ORDER BY on_drug;
