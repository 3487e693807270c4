# The target `tern`. A case goes to the s_ function behind tern's tables. Some go to the function
# that does the work as well, and the two must agree.
#
# tern takes the reference group first, and reports the second group minus, or over, the first.
# Group 2 therefore goes first. Its `alternative` says how the first row compares with the second,
# so `less` and `greater` change places.

source(Sys.getenv("REFIMPL_R"))
load_package("tern")
# Older releases do not export the tests, which their users reach through test_proportion_diff().
tern <- asNamespace("tern")

# All but its tests take a row for each subject, and the s_ functions copy the rows many times.
MOST_SUBJECTS <- 1e5
MOST_SUBJECTS_IN_A_TABLE <- 5e3
# prop_diff_uncond_exact() passes over all n1 n2 tables some thousand times.
MOST_TABLES <- 5e4
# The time of glm() grows with the subjects, and that of clogit() with their square.
MOST_SUBJECTS_TO_FIT <- 1e4
MOST_SUBJECTS_TO_CONDITION <- 2e3
# fisher.test() always seeks an interval too, which takes seconds above this.
MOST_SUBJECTS_FOR_FISHER <- 1e6
SAME_BUT_FOR_ROUNDING <- 1e-9

offer_if_present <- function(id, statistics, method, answer, ..., most_subjects = MOST_SUBJECTS) {
  if (method %in% eval(formals(tern[[statistics]])$method)) {
    offer(id, answer, ..., most_subjects = most_subjects)
  }
}

need_few <- function(size, most) need(size <= most, "it would take too long")

# The s_ function calls the other, so asking both on every table would add little but time. If they
# differ, one is wrong, and an adapter cannot tell which.
in_both_layers <- function(x, n, statistics, direct) {
  if (sum(n) > MOST_SUBJECTS_IN_A_TABLE) return(direct)
  if (sum(x, n) %% 8 != 0) return(statistics)
  if (!isTRUE(all.equal(statistics[names(direct)], direct, tolerance = SAME_BUT_FOR_ROUNDING))) {
    shown <- function(results) paste(names(results), signif(results, 6), collapse = ", ")
    stop("the s_ function gives ", shown(statistics), ", and the one that it calls ", shown(direct))
  }
  statistics
}

reference_first <- function(x1, n1, x2, n2) {
  data <- subjects(x2, n2, x1, n1)
  list2DF(list(rsp = data$response, grp = data$group, strata = data$stratum))
}

# Call an s_ function as a table's column for group 1 does.
in_column <- function(statistics, x1, n1, x2, n2, ...) {
  data <- reference_first(x1, n1, x2, n2)
  arm <- function(level) list2DF(lapply(data, `[`, unclass(data$grp) == level))
  every_row <- if (statistics == "s_odds_ratio") list(.df_row = data)
  do.call(tern[[statistics]], c(list(arm(2), "rsp", arm(1), FALSE, ...), every_row))
}

# One group

proportion <- function(name, method, direct, ..., correct = FALSE) {
  answer <- function(x, n, level) {
    rsp <- responses(x, n)
    in_both_layers(
      x, n,
      statistics = {
        result <- tern$s_proportion(data.frame(rsp), "rsp", level, method)
        limits(result$prop_ci / 100, result$n_prop[2])
      },
      direct = limits(do.call(direct, c(
        list(quote(rsp), conf_level = level), if (correct) list(correct = TRUE)
      )))
    )
  }
  offer_if_present(paste0("single.proportion.", name), "s_proportion", method, answer, ...)
}

proportion("wald", "wald", tern$prop_wald, clip = TRUE)
proportion("wald_cc", "waldcc", tern$prop_wald, clip = TRUE, correct = TRUE)
proportion("wilson", "wilson", tern$prop_wilson)
proportion("wilson_cc", "wilsonc", tern$prop_wilson, correct = TRUE)
proportion("agresti_coull", "agresti-coull", tern$prop_agresti_coull, clip = TRUE)
proportion("jeffreys", "jeffreys", tern$prop_jeffreys, edge_rule = TRUE)
proportion("clopper_pearson", "clopper-pearson", tern$prop_clopper_pearson)

offer("stratified.proportion.wilson", function(x, n, level, weights, correction) {
  need_few(sum(n), MOST_SUBJECTS)
  data <- list2DF(list(rsp = responses(x, n), strata = strata_of(n)))
  weights <- wilson_weights(weights, n)
  in_both_layers(
    x, n,
    statistics = {
      method <- if (correction) "strat_wilsonc" else "strat_wilson"
      result <- tern$s_proportion(
        data, "rsp", level, method, weights, variables = list(strata = "strata")
      )
      limits(result$prop_ci / 100)
    },
    # The two functions' defaults for the number of iterations differ.
    direct = limits(tern$prop_strat_wilson(
      data$rsp, data$strata, weights, level, formals(tern$s_proportion)$max_iterations, correction
    )$conf_int)
  )
})

# Differences

# `direct` takes the subjects, the level and the weights.
difference <- function(method, direct, strata = NULL) {
  function(x1, n1, x2, n2, level, weights = "mantel_haenszel") {
    weights <- switch(weights, mantel_haenszel = "cmh", iterated = "wilson_h")
    in_both_layers(
      c(x1, x2), c(n1, n2),
      statistics = {
        result <- in_column(
          "s_proportion_diff", x1, n1, x2, n2,
          variables = list(strata = strata), conf_level = level, method = method,
          weights_method = weights
        )
        limits(result$diff_ci / 100, result$diff / 100)
      },
      direct = {
        result <- direct(reference_first(x1, n1, x2, n2), level, weights)
        limits(result$diff_ci, result$diff)
      }
    )
  }
}

unstratified <- function(name, ...) {
  function(data, level, weights) tern[[name]](data$rsp, data$grp, level, ...)
}

two_groups <- function(name, method, direct, ...) {
  id <- paste0("independent.difference.", name)
  offer_if_present(id, "s_proportion_diff", method, difference(method, direct), ...)
}

offer("independent.difference.wald", function(x1, n1, x2, n2, level, clip) {
  if (clip) {
    need_few(n1 + n2, MOST_SUBJECTS)
    return(difference("wald", unstratified("prop_diff_wald"))(x1, n1, x2, n2, level))
  }
  result <- tern$stat_propdiff_ci(list(x1), list(x2), n1, n2, conf_level = level, pct = FALSE)[[1]]
  limits(result[2:3], result[1])
})
two_groups(
  "wald_cc", "waldcc", unstratified("prop_diff_wald", correct = TRUE),
  clip = TRUE, cap_correction = FALSE
)
two_groups("hauck_anderson", "ha", unstratified("prop_diff_ha"), clip = TRUE)
two_groups("newcombe", "newcombe", unstratified("prop_diff_nc"))
two_groups("newcombe_cc", "newcombecc", unstratified("prop_diff_nc", correct = TRUE))
offer_if_present(
  "independent.difference.santner_snell", "s_proportion_diff", "uncond_exact_diff",
  function(x1, n1, x2, n2, level) {
    need_few(n1 * n2, MOST_TABLES)
    exact <- unstratified("prop_diff_uncond_exact")
    difference("uncond_exact_diff", exact)(x1, n1, x2, n2, level)
  }
)

stratified <- function(name, method, direct, ...) {
  id <- paste0("stratified.difference.", name)
  offer_if_present(id, "s_proportion_diff", method, difference(method, direct, "strata"), ...)
}

cmh <- function(...) {
  function(data, level, weights) tern$prop_diff_cmh(data$rsp, data$grp, data$strata, level, ...)
}

newcombe <- function(correct) {
  function(data, level, weights) {
    tern$prop_diff_strat_nc(data$rsp, data$grp, data$strata, weights, level, correct)
  }
}

stratified("cmh", "cmh", cmh(), clip = FALSE)
stratified("cmh_sato", "cmh_sato", cmh(diff_se = "sato"), clip = FALSE)
stratified(
  "miettinen_nurminen", "cmh_mn", cmh(diff_se = "miettinen_nurminen"), weights = "mantel_haenszel"
)
stratified("newcombe", "strat_newcombe", newcombe(FALSE), clip = FALSE)
stratified("newcombe_cc", "strat_newcombecc", newcombe(TRUE), clip = FALSE)

# Odds ratios

odds_ratio <- function(direct, strata = NULL) {
  as_limits <- function(or_ci) limits(or_ci[c("lcl", "ucl")], or_ci["est"])
  function(x1, n1, x2, n2, level) {
    in_both_layers(
      c(x1, x2), c(n1, n2),
      statistics = as_limits(in_column(
        "s_odds_ratio", x1, n1, x2, n2,
        variables = list(arm = "grp", strata = strata), conf_level = level
      )$or_ci),
      direct = as_limits(direct(reference_first(x1, n1, x2, n2), level))
    )
  }
}

glm_fit <- function(data, level) tern$or_glm(data, level)$or_ci
conditional <- odds_ratio(function(data, level) tern$or_clogit(data, level)$or_ci[[1]], "strata")

offer("independent.odds_ratio.woolf", odds_ratio(glm_fit), most_subjects = MOST_SUBJECTS_TO_FIT)
offer("independent.odds_ratio.conditional", conditional, most_subjects = MOST_SUBJECTS_TO_CONDITION)
offer("stratified.odds_ratio.conditional", conditional, most_subjects = MOST_SUBJECTS_TO_CONDITION)

# Tests

test <- function(id, method, direct, ..., arguments = list(), most_subjects = Inf) {
  is_stratified <- startsWith(id, "stratified")
  answer <- function(x1, n1, x2, n2, alternative) {
    sided <- switch(
      alternative, less = list(alternative = "greater"), greater = list(alternative = "less")
    )
    need(
      is.null(sided) || "alternative" %in% names(formals(direct)),
      "this version of tern has no one-sided tests"
    )
    in_both_layers(
      c(x1, x2), c(n1, n2),
      statistics = test_results(do.call(in_column, c(
        list("s_test_proportion_diff", x1, n1, x2, n2, method = method),
        list(variables = list(strata = if (is_stratified) "strata")), sided
      ))$pval),
      direct = {
        # In integers, as table() gives them inside tern.
        counts <- as.table(by_stratum(x2, n2, x1, n1))
        storage.mode(counts) <- "integer"
        dimnames(counts)[[2]] <- c("TRUE", "FALSE")
        table <- if (is_stratified) counts else counts[, , 1]
        test_results(do.call(direct, c(list(table), sided, arguments)))
      }
    )
  }
  offer_if_present(id, "s_test_proportion_diff", method, answer, ..., most_subjects = most_subjects)
}

test("independent.test.pearson", "chisq", tern$prop_chisq)
test(
  "independent.test.fisher", "fisher", tern$prop_fisher,
  two_sided = "smaller_probabilities", most_subjects = MOST_SUBJECTS_FOR_FISHER
)
test("independent.test.schouten", "schouten", tern$prop_schouten, cap_correction = FALSE)
test("stratified.test.cmh", "cmh", tern$prop_cmh)
test(
  "stratified.test.cmh_sato", "cmh_sato", tern$prop_cmh,
  null = 0, arguments = list(diff_se = "sato")
)
test(
  "stratified.test.cmh_wilson_hilferty", "cmh_wh", tern$prop_cmh,
  arguments = list(transform = "wilson_hilferty")
)

serve("tern", whole_counts = TRUE)
