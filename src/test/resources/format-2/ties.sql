SELECT 'agreement' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  d_y, d_r, phase2_s_y, phase2_at_time, subpopulation, statistic, method, snapshots, mse, max_z,
  tests, min_p)) AS hash FROM agreement
UNION ALL
SELECT 'distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0,
  r0, d_y, d_r, phase2_s_y, phase2_at_time, at_cells, at_time, subpopulation, copies, cells,
  frequency)) AS hash FROM distributions
UNION ALL
SELECT 'moments' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0, d_y,
  d_r, phase2_s_y, phase2_at_time, at_cells, at_time, subpopulation, statistic, n, mean, sd, se,
  ci_low, ci_high, pooled, pooled_se)) AS hash FROM moments
UNION ALL
SELECT 'points' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0, d_y,
  d_r, phase2_s_y, phase2_at_time, realisations)) AS hash FROM points
UNION ALL
SELECT 'theory' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0, d_y,
  d_r, phase2_s_y, phase2_at_time, at_cells, at_time, subpopulation, statistic, method, value,
  error)) AS hash FROM theory
UNION ALL
SELECT 'theory_distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r,
  y0, r0, d_y, d_r, phase2_s_y, phase2_at_time, at_cells, at_time, subpopulation, method, copies,
  frequency)) AS hash FROM theory_distributions
UNION ALL
SELECT 'theory_skipped' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0,
  r0, d_y, d_r, phase2_s_y, phase2_at_time, reason, note)) AS hash FROM theory_skipped
ORDER BY name
