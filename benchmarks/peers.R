# Usage: Rscript peers.R PACKAGE ROUNDS < tables.csv
# Prints the package's version, the seconds of the fastest round over all tables, and the limits.
arguments <- commandArgs(trailingOnly = TRUE)
package <- arguments[1]
if (!suppressMessages(requireNamespace(package, quietly = TRUE))) quit(status = 3)
tables <- read.csv(file("stdin"))

if (package == "tern") {
  if (!"prop_diff_uncond_exact" %in% getNamespaceExports("tern")) quit(status = 3)
  inputs <- Map(function(x1, n1, x2, n2) {
    list(
      rsp = rep(c(TRUE, FALSE, TRUE, FALSE), c(x2, n2 - x2, x1, n1 - x1)),
      grp = factor(rep(c("second", "first"), c(n2, n1)), levels = c("second", "first"))
    )
  }, tables$x1, tables$n1, tables$x2, tables$n2)
  limits_of <- function(input) tern::prop_diff_uncond_exact(input$rsp, input$grp, 0.95)$diff_ci
} else {
  # PropCIs reports its second count less its first.
  inputs <- Map(c, tables$c, tables$b, rowSums(tables))
  limits_of <- function(input) PropCIs::scoreci.mp(input[1], input[2], input[3], 0.95)$conf.int
}

processor_seconds <- function() sum(proc.time()[c("user.self", "sys.self")])
seconds <- Inf
for (round in seq_len(as.integer(arguments[2]))) {
  start <- processor_seconds()
  limits <- vapply(inputs, limits_of, numeric(2))
  seconds <- min(seconds, processor_seconds() - start)
}
cat(format(packageVersion(package)), sprintf("%.17g", c(seconds, limits)), sep = "\n")
