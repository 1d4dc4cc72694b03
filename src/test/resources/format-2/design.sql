SELECT 'design' AS name, count(*) AS size, bit_xor(xxhash64(row, point)) AS hash FROM design
UNION ALL
SELECT 'moments' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  at_cells, at_time, subpopulation, statistic, n, mean, sd, se, ci_low, ci_high, pooled, pooled_se))
  AS hash FROM moments
UNION ALL
SELECT 'points' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  realisations)) AS hash FROM points
UNION ALL
SELECT 'sensitivity' AS name, count(*) AS size, bit_xor(xxhash64(subpopulation, statistic,
  parameter, first, first_low, first_high, total, total_low, total_high, group, point)) AS hash FROM
  sensitivity
ORDER BY name
