-- Databricks notebook source
-- MAGIC %md
-- MAGIC # Phase map
-- MAGIC Which class leads the ecDNA-positive cells, over switching (`p_y`) and selection (`s_y`)?
-- MAGIC If your sweep varies parameters beyond `s_r` and the founder, add them to each `GROUP BY`.
-- MAGIC
-- MAGIC ```
-- MAGIC bin/ecdna-sweep run jobs/mix-dominance.conf
-- MAGIC bin/ecdna-sweep sql results/mix-dominance --file notebooks-export/phase-map.sql
-- MAGIC ```
-- MAGIC
-- MAGIC In Databricks, first make a view of `moments`, as `docs/notebooks.md` shows.

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## Shares of the positive cells
-- MAGIC At the last snapshot, with the cells of all realisations together.

-- COMMAND ----------

CREATE OR REPLACE TEMP VIEW shares AS
WITH counts AS (
  SELECT point, p_y, s_y, s_r, y0, r0,
    max(mean) FILTER (WHERE subpopulation = 'yellow') AS yellow,
    max(mean) FILTER (WHERE subpopulation = 'red') AS red,
    max(mean) FILTER (WHERE subpopulation = 'mix') AS mix,
    max(mean) FILTER (WHERE subpopulation = 'positive') AS positive
  FROM moments
  WHERE statistic = 'count'
    AND coalesce(at_cells, at_time) = (SELECT max(coalesce(at_cells, at_time)) FROM moments)
  GROUP BY point, p_y, s_y, s_r, y0, r0
)
SELECT point, p_y, s_y, s_r, y0, r0,
  try_divide(mix, positive) AS mix_share,
  CASE
    WHEN coalesce(positive, 0) = 0 THEN '-'
    WHEN mix > yellow + red THEN 'M'
    WHEN mix > greatest(yellow, red) THEN 'm'
    WHEN yellow >= red THEN 'y'
    ELSE 'r'
  END AS leader
FROM counts;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The map
-- MAGIC One letter for each `p_y`, rising to the right. `y`, `r` or `m`: yellow, red or mix is the largest
-- MAGIC class. `M`: mix cells are the majority. `-`: no positive cell is left.

-- COMMAND ----------

SELECT y0, r0, s_r, s_y,
  array_join(transform(array_sort(collect_list(struct(p_y, leader))), x -> x.leader), '') AS leaders
FROM shares
GROUP BY y0, r0, s_r, s_y
ORDER BY y0, r0, s_r, s_y DESC;

-- COMMAND ----------

-- MAGIC %md
-- MAGIC ## The boundary
-- MAGIC The least and the most switching at which mix cells are the majority, and their largest share.

-- COMMAND ----------

SELECT y0, r0, s_r, s_y,
  round(min(p_y) FILTER (WHERE leader = 'M'), 4) AS majority_from,
  round(max(p_y) FILTER (WHERE leader = 'M'), 4) AS majority_to,
  round(max(mix_share), 3) AS largest_share,
  round(max_by(p_y, mix_share), 4) AS largest_at
FROM shares
GROUP BY y0, r0, s_r, s_y
ORDER BY y0, r0, s_r, s_y;
