# Writes reference/diagnostics.json. Run it from the repository's root with Rscript.

suppressPackageStartupMessages({
  library(survival)
  library(fitdistrplus)
})

data_set <- function(name) read.csv(file.path("data", name))

kaplan_meier <- function(name, times) {
  curve <- summary(survfit(times ~ 1))
  list(
    data = name, time = curve$time, atRisk = curve$n.risk, failed = curve$n.event,
    reliability = curve$surv, standardError = curve$std.err
  )
}

turnbull <- function(name) {
  rows <- data_set(name)
  times <- Surv(ifelse(rows$lower == 0, NA, rows$lower), rows$upper, type = "interval2")
  curve <- survfit(times ~ 1, weights = rows$count)
  ends <- na.omit(rows$upper)
  list(data = name, time = c(ends), reliability = summary(curve, times = ends)$surv)
}

statistics <- function(name, family, r_name) {
  fitted <- fitdist(data_set(name)[[1]], r_name, control = list(reltol = 1e-15))
  result <- gofstat(fitted)
  list(
    data = name, distribution = family, params = as.list(fitted$estimate),
    kolmogorovSmirnov = unname(result$ks), andersonDarling = unname(result$ad),
    cramerVonMises = unname(result$cvm)
  )
}

fans <- data_set("fans.csv")
late <- data_set("late-entry.csv")
families <- c(weibull = "weibull", lognormal = "lnorm", gamma = "gamma", exponential = "exp")

jsonlite::write_json(
  list(
    kaplanMeier = list(
      kaplan_meier("fans.csv", Surv(fans[[1]], fans$status)),
      kaplan_meier("bearings.csv", Surv(data_set("bearings.csv")[[1]])),
      kaplan_meier("late-entry.csv", Surv(late$entry, late$time, late$status))
    ),
    turnbull = list(turnbull("cracks.csv")),
    goodnessOfFit = unname(Map(statistics, "bearings.csv", names(families), families))
  ),
  "reference/diagnostics.json",
  auto_unbox = TRUE, digits = NA, na = "null", pretty = TRUE
)
