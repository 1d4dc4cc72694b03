SELECT 'diagnostics' AS name, count(*) AS size, bit_xor(xxhash64(draws, extinct, too_small, kept,
  best_distance, median_distance, noise_distance)) AS hash FROM diagnostics
UNION ALL
SELECT 'dropped' AS name, count(*) AS size, bit_xor(xxhash64(model, reason, draws, parameter, low,
  high)) AS hash FROM dropped
UNION ALL
SELECT 'estimates' AS name, count(*) AS size, bit_xor(xxhash64(model, parameter, median, mean, low,
  high, prior_low, prior_high)) AS hash FROM estimates
UNION ALL
SELECT 'models' AS name, count(*) AS size, bit_xor(xxhash64(model, probability, se)) AS hash FROM
  models
UNION ALL
SELECT 'posterior' AS name, count(*) AS size, bit_xor(xxhash64(draw, model, p_y, p_r, s_y, s_r, y0,
  r0, distance, weight)) AS hash FROM posterior
UNION ALL
SELECT 'predictions' AS name, count(*) AS size, bit_xor(xxhash64(sample, quantity, copies_from,
  copies_to, observed, median, low, high)) AS hash FROM predictions
UNION ALL
SELECT 'rounds' AS name, count(*) AS size, bit_xor(xxhash64(round, draws, tolerance,
  effective_size)) AS hash FROM rounds
UNION ALL
SELECT 'samples' AS name, count(*) AS size, bit_xor(xxhash64(sample, culture, at, held_out, fits,
  cells, best_distance, median_distance, noise_distance, p_value, observed_mean, predicted_mean,
  predicted_low, predicted_high)) AS hash FROM samples
ORDER BY name
