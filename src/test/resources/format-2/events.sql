SELECT 'cells' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, realisation,
  at_cells, at_time, cell, myc, egfr)) AS hash FROM cells
UNION ALL
SELECT 'distributions' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s,
  egfr_start, egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time,
  at_cells, at_time, subpopulation, copies, cells, frequency)) AS hash FROM distributions
UNION ALL
SELECT 'events' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, event, realisation,
  time, cells)) AS hash FROM events
UNION ALL
SELECT 'moments' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, at_cells, at_time,
  subpopulation, statistic, n, mean, sd, se, ci_low, ci_high, pooled, pooled_se)) AS hash FROM
  moments
UNION ALL
SELECT 'phases' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, at_cells, at_time,
  phase, share)) AS hash FROM phases
UNION ALL
SELECT 'points' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, realisations)) AS
  hash FROM points
UNION ALL
SELECT 'trees' AS name, count(*) AS size, bit_xor(xxhash64(point, myc_start, myc_s, egfr_start,
  egfr_s, myc_to_egfr, d_0, myc_d, doubling_time, phase2_myc_s, phase2_at_time, realisation,
  newick)) AS hash FROM trees
ORDER BY name
