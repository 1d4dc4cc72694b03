SELECT 'agreement' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, subpopulation, statistic, method, snapshots, mse, max_z, tests, min_p)) AS hash
  FROM agreement
UNION ALL
SELECT 'distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0,
  r0, cosegregation, at_cells, at_time, subpopulation, copies, cells, frequency)) AS hash FROM
  distributions
UNION ALL
SELECT 'joint' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, at_cells, at_time, yellow, red, cells, frequency)) AS hash FROM joint
UNION ALL
SELECT 'moments' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, at_cells, at_time, subpopulation, statistic, n, mean, sd, se, ci_low, ci_high,
  pooled, pooled_se)) AS hash FROM moments
UNION ALL
SELECT 'points' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, realisations)) AS hash FROM points
UNION ALL
SELECT 'theory' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, at_cells, at_time, subpopulation, statistic, method, value, error)) AS hash FROM
  theory
UNION ALL
SELECT 'theory_distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r,
  y0, r0, cosegregation, at_cells, at_time, subpopulation, method, copies, frequency)) AS hash FROM
  theory_distributions
UNION ALL
SELECT 'theory_skipped' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0,
  r0, cosegregation, reason, note)) AS hash FROM theory_skipped
UNION ALL
SELECT 'theory_transitions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r,
  y0, r0, cosegregation, at_cells, at_time, mother, daughter, method, rate, error)) AS hash FROM
  theory_transitions
UNION ALL
SELECT 'transitions' AS name, count(*) AS size, bit_xor(xxhash64(point, p_y, p_r, s_y, s_r, y0, r0,
  cosegregation, at_cells, at_time, mother, daughter, rate, se)) AS hash FROM transitions
ORDER BY name
