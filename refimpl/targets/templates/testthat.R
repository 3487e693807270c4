# Tests against refimpl's reference values, with base R and testthat alone. Save this as
# tests/testthat/test-refimpl.R, fill in answer(), and put the vectors beside it:
#
#     refimpl cases --answers --method single.proportion.clopper_pearson --out vectors.csv

# Put calls to your own package in place of binom.test(). `case` is a list of the inputs, with every
# option; `refimpl methods ID` explains them. Call decline() for the methods and the values of
# options that your package does not have, and let its errors through. Use unname() on a number that
# has a name already, or c() joins the two names.
answer <- function(method, case) {
  if (method != "single.proportion.clopper_pearson") decline()
  if (case$x %% 1 != 0 || case$n %% 1 != 0 || case$n > 1e7) decline()
  test <- binom.test(case$x, case$n, 0.5, sub("-", ".", case$alternative), case$level)
  c(estimate = unname(test$estimate), lower = test$conf.int[1], upper = test$conf.int[2])
}

# ---- The rest judges as `refimpl check` does, and needs no change --------------------------------

TOLERANCE <- 5e-5 # relative above 1
RELATIVE_TOLERANCE <- 0.01 # as well, for a p-value or a limit that cannot be negative,
NEGLIGIBLE_ERROR <- 1e-7 # unless it is off by less than this
REFERENCE_ACCURACY <- 1e-12
SIGNIFICANCE <- 0.05
LEAST_EVIDENCE_OF_ROUNDING <- 5 # distinct short values
MOST_TOKEN_ANSWERS <- 3 # show nothing,
TOKEN_SHARE <- 10 # among over this many times as many small tables

decline <- function() stop(errorCondition("declined", class = "declined"))

items <- function(cell) strsplit(gsub("[][']", "", cell), "|", fixed = TRUE)[[1]]

read_case <- function(row) {
  cells <- row[3:match("status", names(row))]
  cells <- cells[!names(cells) %in% items(row$results) & cells != ""]
  inputs <- lapply(lapply(cells, tolower), function(cell) {
    if (cell %in% c("true", "false")) return(cell == "true")
    if (grepl("^[a-z]", cell)) cell else as.numeric(items(cell))
  })
  measure <- strsplit(row$method, ".", fixed = TRUE)[[1]][2]
  range <- switch(
    measure, proportion = c(0, 1), difference = c(-1, 1), ratio = , odds_ratio = c(0, Inf)
  )
  open <- switch(c(inputs$alternative, "")[1], less = "lower", greater = "upper")
  expected <- vapply(row[items(row$results)], as.numeric, 0)
  main <- if (length(range)) c("lower", "upper") else c("p_value", "n", "width")
  main <- setdiff(intersect(main, names(expected)), open)
  list(
    row = row, inputs = inputs, expected = expected, range = range, open = open, main = main,
    has_value = !all(is.na(expected[if (length(main)) main else TRUE])),
    text = paste0(names(cells), "=", cells, collapse = " ")
  )
}

ask <- function(case) {
  tryCatch(
    {
      given <- unlist(suppressWarnings(answer(case$row$method, case$inputs)))
      is_named <- length(names(given)) && all(names(given) %in% names(case$expected))
      is_numbers <- is.numeric(given) || all(is.na(given))
      if (is_named && is_numbers) return(given)
      sprintf(
        "answer() must return numbers with names among (%s), not %s",
        toString(names(case$expected)), deparse1(given)
      )
    },
    declined = function(condition) NULL,
    error = identity
  )
}

# The significant digits of each value, and the place of the last, without floating-point dust.
written <- function(values) {
  near <- round(values, 10)
  size <- abs(ifelse(near != 0 & abs(near - values) <= 3e-16, near, values))
  text <- sprintf("%.13e", size)
  digits <- nchar(gsub("[.]", "", sub("[.0]*e.*", "", text)))
  list(
    size = size, digits = digits, is_short = abs(as.numeric(text) - size) <= 1e-15 * size,
    decimals = ifelse(size == 0, 0, digits - 1 - as.numeric(sub(".*e", "", text)))
  )
}

# For each value, the unit of its last place in the coarsest usual format that fits all the values:
# fixed decimals, significant digits, or fewer decimals for larger values. 0 if none fits.
last_places <- function(values, is_p_value) {
  seen <- written(unique(values[is.finite(values)]))
  shows <- seen$size * 1024 != round(seen$size * 1024) # halves and quarters may well be exact
  if (!all(seen$is_short) || sum(shows) < LEAST_EVIDENCE_OF_ROUNDING) return(function(...) 0)
  usual <- !is_p_value | seen$size < 0.045 | seen$size > 0.055 # journals give these a place more
  sizes <- c(1000, 100, 10, 1, 0.2, 0.1, 0.05, 0.01, 0.001, 0.0001)
  by_size <- vapply(sizes, function(size) {
    larger <- usual & seen$size >= size
    if (sum(shows[larger]) >= 2) max(seen$decimals[larger]) else Inf
  }, 0)
  is_journal_style <- all(ifelse(seen$size >= 0.01, seen$decimals, seen$digits)[usual] <= 2)
  if (is_p_value && is_journal_style) by_size[sizes == 0.01] <- 2
  function(value, is_bounded = FALSE) {
    if (!is.finite(value)) return(0)
    one <- written(value)
    digits <- max(seen$digits, 1 + (one$size >= 1)) + (is_bounded && one$size == 1)
    by_digits <- if (value != 0) one$decimals - one$digits + digits
    10^-max(min(max(seen$decimals), by_size[one$size >= sizes], by_digits), one$decimals)
  }
}

is_bounded <- function(name, case) {
  name == "p_value" || (identical(case$range[2], 1) && case$inputs$clip)
}

is_close <- function(name, value, case, place) {
  expected <- case$expected[[name]]
  is_left_open <- is.na(value) || value == if (name == "lower") -Inf else Inf
  if (identical(name, case$open) && is_left_open) return(TRUE)
  if (!is.finite(value) || !is.finite(expected) || name %in% c("n", "n_enrolled", "dropouts")) {
    return(isTRUE(value == expected))
  }
  scale <- max(1, abs(expected))
  allowed <- TOLERANCE * scale
  if (name == "p_value" || (name %in% c("lower", "upper") && identical(case$range[1], 0))) {
    allowed <- min(allowed, max(RELATIVE_TOLERANCE * abs(expected), NEGLIGIBLE_ERROR))
  }
  rounding <- place(value, is_bounded(name, case)) / 2 + REFERENCE_ACCURACY * scale
  abs(value - expected) <= max(allowed, rounding)
}

# Where the method has no value, a number must be possible, and claim no more than other methods do.
is_defensible <- function(given, case, places) {
  outside <- function(values, range) {
    any(values < range[1] - TOLERANCE | values > range[2] + TOLERANCE, na.rm = TRUE)
  }
  rivals <- as.numeric(items(case$row$rivals))
  if ("p_value" %in% names(given)) {
    p <- given[["p_value"]]
    return(!outside(p, c(0, 1)) && (p >= SIGNIFICANCE || any(rivals < SIGNIFICANCE)))
  }
  range <- case$range
  if (is.null(range)) return(TRUE)
  if (outside(given["estimate"], range)) return(FALSE)
  shown <- c("lower", "upper") %in% intersect(names(given), case$main)
  limits <- ifelse(shown, given[c("lower", "upper")], range)
  halves <- vapply(limits, places$lower, 0, is_bounded("lower", case)) / 2
  is_among <- function(pairs) {
    others <- matrix(pairs, 2)
    allowed <- pmax(TOLERANCE * pmax(1, abs(others)), halves)
    close <- others == limits | (is.finite(others) & abs(others - limits) <= allowed)
    any(colSums(!close & shown) == 0, na.rm = TRUE)
  }
  if (!any(shown) || is_among(as.numeric(items(case$row$conventions)))) return(TRUE)
  must_be_inside <- case$inputs$clip || range[2] == Inf
  if (limits[1] > limits[2] || (must_be_inside && outside(limits, range))) return(FALSE)
  is_proper <- sum(shown) == length(case$main) && limits[1] < limits[2]
  if (all(limits == range) || (is_proper && is_among(rivals))) return(TRUE)
  lowers <- matrix(rivals, 2)[1, ]
  uppers <- matrix(rivals, 2)[2, ]
  null <- if (range[2] == Inf) 1 else mean(range)
  (limits[1] < limits[2] || range[2] < Inf) &&
    (limits[1] <= null || any(lowers > null)) && (limits[2] >= null || any(uppers < null)) &&
    (!length(rivals) || any(lowers <= limits[2] & limits[1] <= uppers))
}

fault_in <- function(given, case, places) {
  if (inherits(given, "error")) return(if (case$has_value) paste("error:", conditionMessage(given)))
  if (!is.numeric(given) && !is.logical(given)) return(given)
  defined <- names(case$expected)[!is.na(case$expected)]
  absent <- setdiff(intersect(case$main, defined), names(given))
  if (length(absent)) return(paste("no", absent[1]))
  for (name in intersect(names(given), defined)) {
    if (!is_close(name, given[[name]], case, places[[name]])) {
      return(sprintf("%s is %.10g, not %.10g", name, given[[name]], case$expected[[name]]))
    }
  }
  extra <- given[!names(given) %in% defined & !is.na(given)]
  if (length(extra) && !is_defensible(extra, case, places)) {
    paste0(paste(names(extra), extra, collapse = ", "), ", but ", case$row$undefined)
  }
}

# Declining an option or large sizes is a limit of scope, and declining where the method has no
# value is right. Declining other small tables can hide a fault.
declines_most_small_tables <- function(cases, answered) {
  each <- function(f) unlist(lapply(cases, f))
  is_count <- function(case) grepl("^([xn][12]?|[abcd])$", names(case$inputs))
  small <- each(function(case) tolower(case$row$small) == "true")
  declined <- small & !answered & each(function(case) case$has_value)
  options <- each(function(case) {
    given <- case$inputs[!is_count(case)]
    is_list <- names(given) %in% c("weights", "scores") & vapply(given, is.numeric, TRUE)
    given[is_list] <- "a list"
    # Large tables may have levels and nulls of their own.
    toString(if (any(small & answered)) given else Filter(Negate(is.numeric), given))
  })
  # Software that always clips can answer clip = FALSE only where that changes nothing.
  counts <- each(function(case) toString(case$inputs[is_count(case)]))
  only_clips <- each(function(case) isFALSE(case$inputs$clip)) & counts %in% counts[answered]
  is_token <- sum(answered) <= MOST_TOKEN_ANSWERS &&
    sum(declined | (small & answered)) > MOST_TOKEN_ANSWERS * TOKEN_SHARE
  is_token || sum(declined & options %in% options[answered] & !only_clips) > sum(small & answered)
}

# What is wrong with the answers to one method's cases, the simplest first.
faults_in <- function(answers, cases) {
  answered <- !vapply(answers, is.null, TRUE)
  given <- unlist(Filter(is.numeric, answers))
  column <- function(names) sub("^upper$", "lower", names)
  places <- sapply(names(cases[[1]]$expected), simplify = FALSE, function(name) {
    last_places(as.numeric(given[column(names(given)) == column(name)]), name == "p_value")
  })
  simplest <- intersect(order(nchar(vapply(cases, `[[`, "", "text"))), which(answered))
  faults <- unlist(Map(answers[simplest], cases[simplest], f = function(given, case) {
    sprintf("%s (%s): %s", case$text, case$row$kind, fault_in(given, case, places))
  }))
  has_value <- vapply(cases, function(case) case$has_value, TRUE)
  c(
    if (!any(answered & has_value)) "No limit or p-value was compared.",
    if (declines_most_small_tables(cases, answered)) "Most small tables were declined.",
    if (length(faults)) sprintf("%d of %d cases differ:", length(faults), sum(answered)),
    faults
  )
}

vectors <- read.csv(test_path("vectors.csv"), colClasses = "character", na.strings = character())
stopifnot(identical(unique(vectors$format), "refimpl-vectors-1"))
methods_answered <- 0

for (method in unique(vectors$method)) {
  test_that(paste(method, "agrees with refimpl"), {
    cases <- lapply(which(vectors$method == method), function(i) read_case(lapply(vectors, `[`, i)))
    answers <- lapply(cases, ask)
    skip_if(all(vapply(answers, is.null, TRUE)), "answer() declines this method")
    methods_answered <<- methods_answered + 1
    faults <- faults_in(answers, cases)
    expect(!length(faults), paste(head(faults, 11), collapse = "\n"))
  })
}

test_that("answer() has at least one of the methods", expect_gt(methods_answered, 0))
