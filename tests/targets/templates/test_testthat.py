"""The testthat template under the real testthat, held against `check` on the same answers."""

import re
import subprocess
from importlib.resources import files

import pytest

import refimpl
from refimpl.core.accuracy import ENGINE_TOLERANCE
from refimpl.judging import no_value, scope, tolerances
from refimpl.targets.precision.live import LEAST_EVIDENCE
from targets.packages.r_software import absent, has_package

TEMPLATE = (files("refimpl.targets") / "templates" / "testthat.R").read_text()
METHODS = [
    "independent.ratio.katz",
    "independent.test.pearson",
    "single.proportion.clopper_pearson",
]

RIGHT = """
answer <- function(method, case) with(case, {
  if (startsWith(method, "single") || alternative != "two-sided") decline()
  if (method == "independent.test.pearson") {
    m <- x1 + x2
    N <- n1 + n2
    p <- pchisq(N * (x1 * n2 - x2 * n1)^2 / (n1 * n2 * m * (N - m)), 1, lower.tail = FALSE)
    ON_TEST
    return(c(p_value = p))
  }
  katz <- function(x1, n1, x2, n2, z = qnorm((1 - level) / 2)) {
    x1 / n1 / (x2 / n2) * exp(c(lower = z, upper = -z) * sqrt(1 / x1 - 1 / n1 + 1 / x2 - 1 / n2))
  }
  no_value <- x1 == 0 || x2 == 0
  r <- if (no_value) c(lower = NaN, upper = NaN) else katz(x1, n1, x2, n2)
  ON_INTERVAL
  r
})
"""

# What is done to the right function's p-value and interval, and whether that passes.
VARIANTS = {
    "right": ("", "", True),
    "rounded": ("p <- signif(p, 3)", "r <- round(r, ifelse(r < 10, 3, 1))", True),
    "refuses where there is no value": ("stopifnot(m > 0)", "stopifnot(!no_value)", True),
    "conventions": (
        "if (is.na(p)) p <- 1",
        "if (no_value) r <- katz(x1 + 0.5, n1 + 1, x2 + 0.5, n2 + 1)",
        True,
    ),
    "the whole range": ("", "if (no_value) r[] <- c(0, Inf)", True),
    "declines large tables": ("if (N > 1000) decline()", "", True),
    "a rounded quantile": (
        "",
        "r <- katz(x1, n1, x2, n2, round(qnorm((1 - level) / 2), 2))",
        False,
    ),
    "a floor under the p-value": ("p <- max(p, 1e-5)", "", False),
    "significant with no events": ("if (is.na(p)) p <- 0.01", "", False),
    "crossed limits": ("", "if (no_value) r[] <- c(Inf, 0)", False),
    "no width": ("", "if (no_value) r[] <- 1", False),
    "claims an effect": ("", "if (x1 + x2 == 0) r[] <- c(2, 3)", False),
    "an error": ("stopifnot(x1 < n1)", "", False),
    "no upper limit": ("", "r[2] <- NA", False),
    "declines small tables": ("if (N <= 50) decline()", "", False),
    "a token answer": ("", "if (level != 0.9999999) decline()", False),
}

# Runs a test file, and then puts the same function's answers in a results file.
RUNNER = """
for (file in commandArgs(TRUE)) {
  here <- new.env(parent = asNamespace("testthat"))
  run <- as.data.frame(testthat::test_file(file, reporter = "silent", env = here))
  cat(file, if (any(run$failed > 0 | run$error)) "FAILED" else "PASSED", sum(run$passed), "\\n")
  code <- parse(file)
  eval(code[!grepl("test_that|test_path|vectors.format", as.character(code))], here)
  rows <- read.csv("vectors.csv", colClasses = "character", na.strings = character())
  for (i in seq_len(nrow(rows))) {
    given <- here$ask(here$read_case(lapply(rows, `[`, i)))
    rows[i, c("estimate", "lower", "upper", "statistic", "p_value")] <- ""
    if (is.numeric(given)) rows[i, names(given)] <- as.list(as.character(given))
    rows$status[i] <- if (is.null(given)) "unsupported" else if (is.numeric(given)) "" else "error"
  }
  write.csv(rows, paste0(file, ".csv"), row.names = FALSE)
}
"""


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    if not has_package("testthat"):
        absent("the R package testthat is not installed (r-cran-testthat)")
    folder = tmp_path_factory.mktemp("testthat")
    refimpl.cases(METHODS, answers=True, out=folder / "vectors.csv")
    rest = TEMPLATE[TEMPLATE.index("# ----") :]
    codes = {"unchanged": TEMPLATE, "nothing": f"answer <- function(...) decline()\n{rest}"}
    for name, (on_test, on_interval, _) in VARIANTS.items():
        codes[name] = RIGHT.replace("ON_TEST", on_test).replace("ON_INTERVAL", on_interval) + rest
    names = {name: f"test-{index}.R" for index, name in enumerate(codes)}
    for name, code in codes.items():
        (folder / names[name]).write_text(code)
    (folder / "run.R").write_text(RUNNER)
    command = ["Rscript", "run.R", *names.values()]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    lines = {file: rest for file, *rest in map(str.split, done.stdout.splitlines())}
    return {name: (*lines[file], folder / f"{file}.csv") for name, file in names.items()}


@pytest.mark.r
@pytest.mark.parametrize("name", [*VARIANTS, "unchanged", "nothing"])
def test_testthat_judges_as_check_does(name, runs):
    verdict, expectations_met, results = runs[name]
    should_pass = VARIANTS[name][2] if name in VARIANTS else name == "unchanged"
    assert (verdict == "PASSED") == refimpl.check(results).passed == should_pass
    assert int(expectations_met) > 0 or not should_pass


def test_the_template_has_the_constants_of_check():
    constants = {
        name: float(value) for name, value in re.findall(r"^([A-Z_]+) <- (\S+)", TEMPLATE, re.M)
    }
    assert constants == {
        "TOLERANCE": tolerances.DEFAULT_TOLERANCE,
        "RELATIVE_TOLERANCE": tolerances.DEFAULT_RELATIVE_TOLERANCE,
        "NEGLIGIBLE_ERROR": tolerances.NEGLIGIBLE_ERROR,
        "REFERENCE_ACCURACY": ENGINE_TOLERANCE,
        "SIGNIFICANCE": no_value.SIGNIFICANCE,
        "LEAST_EVIDENCE_OF_ROUNDING": LEAST_EVIDENCE,
        "MOST_TOKEN_ANSWERS": scope.MOST_TOKEN_ANSWERS,
        "TOKEN_SHARE": scope.TOKEN_SHARE,
    }
