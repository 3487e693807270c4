# A program for refimpl to check, with R's binom.test() as the software under test.
#
#     refimpl check --command "Rscript examples/adapter.R"
#
# Copy it, and put calls to your own software in `methods`. It needs the package jsonlite.
# docs/protocol.md has the rules.

methods <- list(
  single.proportion.clopper_pearson = function(x, n, level, alternative, ...) {
    if (x %% 1 != 0 || n %% 1 != 0) {
      return(list(unsupported = "binom.test() takes whole counts"))
    }
    test <- binom.test(x, n, conf.level = level, alternative = sub("-", ".", alternative))
    list(results = list(
      estimate = unname(test$estimate), lower = test$conf.int[1], upper = test$conf.int[2]
    ))
  }
)

reply_to <- function(request) {
  # R's integers overflow in products of counts.
  inputs <- rapply(request$inputs, as.double, classes = "integer", how = "replace")
  warnings <- character()
  keep_warning <- function(warning) {
    warnings <<- c(warnings, conditionMessage(warning))
    invokeRestart("muffleWarning")
  }
  # Whatever the software prints must not reach standard output.
  sink(stderr())
  on.exit(sink())
  reply <- tryCatch(
    withCallingHandlers(do.call(methods[[request$method]], inputs), warning = keep_warning),
    error = function(error) list(error = conditionMessage(error))
  )
  c(list(id = request$id, warnings = warnings), reply)
}

send <- function(message) {
  # Without `digits`, jsonlite rounds to four decimals.
  writeLines(jsonlite::toJSON(message, auto_unbox = TRUE, digits = NA, na = "string"))
  flush(stdout())
}

input <- file("stdin", open = "r")
hello <- readLines(input, n = 1)
send(list(
  protocol = 1, name = "R example", version = "1.0",
  software = list(R = as.character(getRversion())), methods = names(methods)
))
while (length(line <- readLines(input, n = 1)) > 0) {
  send(reply_to(jsonlite::fromJSON(line)))
}
