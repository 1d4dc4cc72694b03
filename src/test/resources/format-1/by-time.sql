SELECT 'distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0,
  r0, start, d_y, passage_at_cells, passage_keep, phase2_s_y, phase2_at_time, at_cells, at_time,
  subpopulation, copies, cells, frequency)) AS hash FROM distributions
UNION ALL
SELECT 'moments' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  start, d_y, passage_at_cells, passage_keep, phase2_s_y, phase2_at_time, at_cells, at_time,
  subpopulation, statistic, n, mean, sd, se, ci_low, ci_high, pooled, pooled_se)) AS hash FROM
  moments
UNION ALL
SELECT 'points' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  start, d_y, passage_at_cells, passage_keep, phase2_s_y, phase2_at_time, realisations)) AS hash
  FROM points
ORDER BY name
