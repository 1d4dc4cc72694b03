SELECT 'diagnostics' AS name, count(*) AS size, bit_xor(xxhash64(draws, extinct, too_small, kept,
  best_distance, median_distance, noise_distance)) AS hash FROM diagnostics
UNION ALL
SELECT 'estimates' AS name, count(*) AS size, bit_xor(xxhash64(parameter, median, mean, low, high,
  prior_low, prior_high)) AS hash FROM estimates
UNION ALL
SELECT 'posterior' AS name, count(*) AS size, bit_xor(xxhash64(draw, p_y, p_r, s_y, s_r, y0, r0,
  distance, weight)) AS hash FROM posterior
UNION ALL
SELECT 'predictions' AS name, count(*) AS size, bit_xor(xxhash64(quantity, copies_from, copies_to,
  observed, median, low, high)) AS hash FROM predictions
ORDER BY name
