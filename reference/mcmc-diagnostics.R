# Writes mcmc-diagnostics.json: fixed draws, and what R's posterior package makes of them.
# Run from the repository's root: Rscript reference/mcmc-diagnostics.R
suppressMessages(library(posterior))
set.seed(1)

autoregression <- function(n, chains, phi) replicate(chains, arima.sim(list(ar = phi), n))

cases <- list(
  "independent" = matrix(rnorm(400), ncol = 4),
  "autocorrelated" = autoregression(250, 4, 0.9),
  "antithetic" = autoregression(100, 2, -0.7),
  "one chain of odd length" = autoregression(301, 1, 0.5),
  "heavy-tailed and skewed" = exp(2 * autoregression(101, 3, 0.3)),
  "tied" = round(autoregression(120, 4, 0.6)),
  "chains apart" = sweep(autoregression(80, 4, 0.2), 2, c(0, 0, 0, 3), "+"),
  "chains of unequal spread" = sweep(autoregression(80, 4, 0.2), 2, c(1, 1, 1, 5), "*")
)

rows <- vapply(names(cases), function(name) {
  x <- round(cases[[name]], 3)
  expected <- suppressWarnings(list(
    mean = mean(x), sd = sd(x), mcse = mcse_mean(x),
    rHat = rhat(x), essBulk = ess_bulk(x), essTail = ess_tail(x)
  ))
  row <- list(name = name, expected = expected, chains = t(x))
  as.character(jsonlite::toJSON(row, auto_unbox = TRUE, digits = NA))
}, "")
writeLines(c("[", paste(rows, collapse = ",\n"), "]"), "reference/mcmc-diagnostics.json")
