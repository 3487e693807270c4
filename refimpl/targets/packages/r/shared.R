# What every R adapter sources, in base R alone. docs/protocol.md describes offer(), need() and
# serve(); the other names are for the built-in adapters, and may change.

# ---- For adapters -------------------------------------------------------------------------------

# `answer` names the inputs that the software takes. `...` has the values that it follows for other
# options, or all that it has for one that it takes.
offer <- function(id, answer, ..., whole_counts = FALSE, most_subjects = Inf) {
  .refimpl$offers[[id]] <- list(
    answer = answer, options = list(...), whole_counts = whole_counts, most_subjects = most_subjects
  )
  invisible()
}

need <- function(condition, reason) {
  if (!condition) stop(errorCondition(reason, class = "unsupported"))
}

# The default of `suite` never rises, so that an adapter is sent nothing newer than itself.
serve <- function(name, version = NULL, package = name, suite = 2,
                  whole_counts = FALSE, most_subjects = Inf) {
  software <- list(R = as.character(getRversion()))
  if (isNamespaceLoaded(package)) software[[package]] <- unname(getNamespaceVersion(package))
  rpy2 <- getOption("refimpl.rpy2")
  software <- c(software, if (is.null(rpy2)) list(Rscript = software$R) else list(rpy2 = rpy2))
  .refimpl$converse(
    list(
      name = name, version = c(as.character(version), software[[package]], "")[[1]],
      software = software, methods = I(as.character(names(.refimpl$offers))), suite = suite,
      source = Sys.getenv("REFIMPL_R")
    ),
    list(whole_counts = whole_counts, most_subjects = most_subjects)
  )
}

# ---- For the built-in adapters ------------------------------------------------------------------

load_package <- function(package) {
  tryCatch(suppressMessages(suppressWarnings(loadNamespace(package))), error = function(error) {
    .refimpl$send(list(protocol = 1, error = sprintf(
      paste(
        "This target needs the R package %s (%s). In R, run install.packages(\"%s\"), or set",
        "R_LIBS to the library that has it."
      ),
      package, conditionMessage(error), package
    )))
    quit(save = "no")
  })
  invisible()
}

side <- function(alternative) sub("-", ".", alternative, fixed = TRUE)

limits <- function(interval, estimate = NULL) {
  stopifnot(length(interval) == 2)
  c(estimate = as.vector(estimate), lower = interval[[1]], upper = interval[[2]])
}

test_results <- function(p_value, statistic = NULL) {
  stopifnot(length(p_value) == 1)
  c(statistic = as.vector(statistic), p_value = as.vector(p_value))
}

# From results named as broom names them.
from_list <- function(result, estimate = result$estimate) {
  limits(c(result$conf.low, result$conf.high), estimate)
}

from_test <- function(test) test_results(test$p.value, test$statistic)

two_by_two <- function(x1, n1, x2, n2) matrix(c(x1, x2, n1 - x1, n2 - x2), 2)

by_stratum <- function(x1, n1, x2, n2) array(rbind(x1, x2, n1 - x1, n2 - x2), c(2, 2, length(x1)))

pairs_table <- function(a, b, c, d) rbind(c(a, b), c(c, d))

responses <- function(x, n) rep(rep(c(TRUE, FALSE), length(x)), rbind(x, n - x))

# Many times quicker than factor(), which goes through text.
numbered <- function(codes, count) {
  structure(codes, levels = as.character(seq_len(count)), class = "factor")
}

strata_of <- function(n) numbered(rep(seq_along(n), n), length(n))

# A row for each subject, with group 1 as the first level.
subjects <- function(x1, n1, x2, n2) {
  list2DF(list(
    response = responses(c(x1, x2), c(n1, n2)),
    group = strata_of(c(sum(n1), sum(n2))),
    stratum = numbered(rep(rep(seq_along(n1), 2), c(n1, n2)), length(n1))
  ))
}

# As tern, cardx and cicalc take them: summing to 1 over the strata with subjects; NULL to iterate.
wilson_weights <- function(weights, n) {
  if (is.character(weights)) weights <- switch(weights, size = n, equal = rep(1, length(n)))
  if (!is.null(weights)) proportions(weights[n > 0])
}

# ---- Declining cases, and the protocol ----------------------------------------------------------

.refimpl <- local(envir = list2env(list(need = need), parent = baseenv()), {
  offers <- list()
  nowhere <- file(nullfile(), open = "w", raw = TRUE)
  COUNTS <- c("x", "n", "x1", "n1", "x2", "n2", "a", "b", "c", "d")
  SIZES <- c("n", "n1", "n2", "a", "b", "c", "d")
  KEYS <- c("id", "warnings", "results", "estimate", "lower", "upper", "statistic", "p_value")

  # Can this option change the results of the case? Where it cannot, any value is answered.
  matters <- function(option, id, inputs) {
    with(inputs, switch(option,
      two_sided = alternative == "two-sided",
      edge_rule = x == 0 || x == n,
      cap_correction = switch(id,
        single.test.score_cc = abs(x - n * null) < 1 / 2,
        paired.test.mcnemar_cc = abs(b - c) < 1,
        independent.difference.wald_cc = abs(x1 * n2 - x2 * n1) < (n1 + n2) / 2,
        independent.test.schouten = abs(x1 * n2 - x2 * n1) < min(n1, n2) / 2,
        TRUE
      ),
      TRUE
    ))
  }

  need_sizes <- function(inputs, scope) {
    counts <- unlist(inputs[names(inputs) %in% COUNTS])
    need(!scope$whole_counts || all(counts %% 1 == 0), "it takes whole counts only")
    most <- scope$most_subjects
    need(
      sum(unlist(inputs[names(inputs) %in% SIZES])) <= most,
      paste("it takes too long above", format(most, big.mark = ",", scientific = FALSE), "subjects")
    )
  }

  need_options <- function(id, inputs, offered, taken) {
    for (option in names(inputs)[!names(inputs) %in% c(COUNTS, "clip")]) {
      has <- offered$options[[option]]
      if (!is.null(has)) {
        need(
          all(inputs[[option]] %in% has) || !matters(option, id, inputs),
          paste0("it has only ", option, "=", paste(tolower(has), collapse = " or "))
        )
      } else if (option == "alternative" && !option %in% taken) {
        need(inputs$alternative == "two-sided", "it has no one-sided form")
      } else if (!option %in% taken) {
        stop("the adapter neither takes `", option, "` nor gives its value to offer()")
      }
    }
  }

  # Only the limits show whether clipping matters.
  need_clipping <- function(id, asked, clips, results) {
    if (is.null(asked) || is.null(clips) || asked == clips) return()
    measure <- strsplit(id, ".", fixed = TRUE)[[1]][2]
    ends <- switch(measure, proportion = c(0, 1), difference = c(-1, 1), c(0, Inf))
    beyond <- c(ends[1] - results["lower"], results["upper"] - ends[2])
    if (clips) {
      need(!any(beyond == 0, na.rm = TRUE), "it always clips its limits, as with clip=true")
    } else {
      need(!any(beyond > 0, na.rm = TRUE), "it never clips its limits, as with clip=false")
    }
  }

  results_of <- function(id, inputs, scope) {
    offered <- offers[[id]]
    taken <- names(formals(offered$answer))
    need_options(id, inputs, offered, taken)
    need_sizes(inputs, scope)
    need_sizes(inputs, offered)
    results <- unlist(do.call(offered$answer, inputs[names(inputs) %in% taken]))
    if (is.null(names(results)) || !(is.numeric(results) || all(is.na(results)))) {
      stop("the adapter must return named numbers, as in c(lower = 0.1, upper = 0.9)")
    }
    need_clipping(id, inputs$clip, offered$options$clip, results)
    lapply(results, as.double)
  }

  reply_to <- function(request, scope) {
    warnings <- character()
    keep_warning <- function(warning) {
      warnings <<- union(warnings, conditionMessage(warning))
      invokeRestart("muffleWarning")
    }
    # What the software prints must not reach standard output.
    sink(nowhere)
    on.exit(sink())
    reply <- tryCatch(
      withCallingHandlers(
        list(results = results_of(request$method, request$inputs, scope)),
        warning = keep_warning,
        message = function(message) tryInvokeRestart("muffleMessage")
      ),
      unsupported = function(refusal) list(unsupported = conditionMessage(refusal)),
      error = function(error) list(error = paste("R error:", conditionMessage(error)))
    )
    c(list(id = request$id, warnings = I(warnings)), reply)
  }

  converse <- function(greeting, scope) {
    if (!nzchar(greeting$source)) stop('Run this as: refimpl check --command "Rscript FILE"')
    input <- file("stdin", open = "r")
    on.exit(close(input))
    readLines(input, n = 1)
    send(c(protocol = 1, greeting))
    while (length(line <- readLines(input, n = 1))) send(reply_to(from_json(line), scope))
  }

  send <- function(message) {
    cat("\n", to_json(message), "\n", sep = "")
    flush(stdout())
  }

  # A request's texts are ids and choices, which hold none of JSON's punctuation. Every number
  # becomes a double, since R's integers overflow in products of counts.
  from_json <- function(line) {
    code <- chartr("}]:", "))=", gsub("\\[", "c(", gsub("[{]", "list(", line)))
    words <- list(list = list, c = c, `-` = `-`, true = TRUE, false = FALSE)
    eval(str2lang(code), words, emptyenv())
  }

  to_json <- function(value) {
    if (is.list(value)) {
      members <- paste0(quoted(names(value)), ":", vapply(value, to_json, ""))
      return(paste0("{", paste(members, collapse = ","), "}"))
    }
    items <- if (is.character(value)) quoted(value) else sprintf("%.17g", value)
    if (is.numeric(value)) items[!is.finite(value)] <- quoted(items[!is.finite(value)])
    if (inherits(value, "AsIs")) paste0("[", paste(items, collapse = ","), "]") else items[1]
  }

  # In ASCII alone, whatever the locale.
  quoted <- function(texts) {
    if (!length(texts) || all(texts %in% KEYS)) return(sprintf('"%s"', texts))
    vapply(iconv(enc2utf8(texts), "UTF-8", "UTF-8", sub = "byte"), FUN.VALUE = "", function(text) {
      codes <- pmin(utf8ToInt(text), 0xFFFD)
      plain <- codes >= 32 & codes < 127 & !codes %in% utf8ToInt("\"\\")
      escaped <- sprintf("\\u%04x", as.integer(codes))
      parts <- ifelse(plain, intToUtf8(codes, multiple = TRUE), escaped)
      paste0("\"", paste(parts, collapse = ""), "\"")
    })
  }

  environment()
})
